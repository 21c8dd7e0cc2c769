package dev.waveloom.mapping.internal;

import static dev.waveloom.mapping.internal.Shapes.ARCH;
import static dev.waveloom.mapping.internal.Shapes.BEAM;
import static dev.waveloom.mapping.internal.Shapes.FLAP;
import static dev.waveloom.mapping.internal.Shapes.PIPE;
import static dev.waveloom.mapping.internal.Shapes.PLATE;
import static dev.waveloom.mapping.internal.Shapes.WEDGE;
import static dev.waveloom.mapping.internal.Shapes.pressure;
import static dev.waveloom.mapping.internal.Shapes.wave;
import static dev.waveloom.mapping.internal.Surface.Axis.at;
import static dev.waveloom.mapping.internal.Surface.Axis.centres;
import static dev.waveloom.mapping.internal.Surface.Axis.nodes;
import static dev.waveloom.mapping.internal.Surface.Axis.ring;
import static java.lang.Math.abs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.mapping.internal.nearest.NearestNeighbor;
import dev.waveloom.mapping.internal.rbf.RbfProvider;
import dev.waveloom.testkit.TestContext;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Loads under {@code rbf} with no option, against the pressure times each vertex's area. */
class LoadTransferTest {
    private static final double KEPT = 1e-9;

    static Stream<Arguments> awkwardMeshes() {
        DoubleBinaryOperator gentle = (u, v) -> 2 + wave(u, v) / 2;
        Surface coarse = Surface.triangulated(PLATE, 9, 1);
        Surface fine = Surface.triangulated(PLATE, 30, 2);
        Surface ranks = Surface.of(PLATE, nodes(11).moved(x -> x / 2), nodes(21))
                .plus(Surface.of(PLATE, nodes(11).moved(x -> x / 2 + 0.5), nodes(21)));
        return Stream.of(
                row(
                        "stretched pipe",
                        Surface.of(PIPE, ring(60, 0.5), centres(100)),
                        Surface.of(PIPE, ring(64, 0), nodes(21)),
                        Shapes::pressure,
                        0.12,
                        0.03,
                        KEPT),
                row(
                        "long cells",
                        Surface.of(PIPE, ring(64, 0), nodes(21)),
                        Surface.of(PIPE, ring(60, 0.5), nodes(40)),
                        Shapes::pressure,
                        0.15,
                        0.025,
                        KEPT),
                row(
                        "mid-plane to two",
                        Surface.of(FLAP, centres(147), at(0.5)),
                        Surface.of(FLAP, nodes(106), nodes(2)),
                        (u, v) -> pressure(u, 0),
                        0.15,
                        0.1,
                        KEPT),
                row(
                        "arch's mid-plane",
                        Surface.of(ARCH, centres(23), at(0.5)),
                        Surface.of(ARCH, nodes(120), nodes(2)),
                        (u, v) -> 1 + u * u,
                        0.08,
                        0.02,
                        KEPT),
                row(
                        "face to bowed beam",
                        Surface.of(BEAM, centres(100), at(0.02)),
                        Surface.of(BEAM, nodes(41), at(0)),
                        (u, v) -> 1 + u,
                        0.1,
                        0.08,
                        0.04),
                row(
                        "graded to even",
                        Surface.of(PLATE, centres(20), centres(30, 1.2)),
                        Surface.of(PLATE, nodes(15), nodes(25)),
                        Shapes::pressure,
                        0.5,
                        0.15,
                        KEPT),
                row(
                        "even to graded",
                        Surface.of(PLATE, centres(10), centres(10)),
                        Surface.of(PLATE, nodes(15), nodes(40, 1.25)),
                        gentle,
                        0.2,
                        0.05,
                        KEPT),
                row(
                        "coarse to fine",
                        Surface.of(PLATE, centres(5), centres(5)),
                        Surface.of(PLATE, nodes(51), nodes(51)),
                        gentle,
                        0.15,
                        0.03,
                        KEPT),
                row(
                        "fine to coarse",
                        Surface.of(PLATE, centres(60), centres(60)),
                        Surface.of(PLATE, nodes(7), nodes(7)),
                        gentle,
                        0.08,
                        0.03,
                        KEPT),
                row(
                        "around corners",
                        Surface.of(FLAP, centres(42), at(0)),
                        Surface.of(FLAP, nodes(211), at(0)),
                        (u, v) -> 2 + u,
                        0.05,
                        0.01,
                        KEPT),
                row("from repeated vertices", ranks, Surface.of(PLATE, nodes(47), nodes(38)), gentle, 0.15, 0.03, KEPT),
                row("to repeated vertices", Surface.of(PLATE, nodes(7), nodes(8)), ranks, gentle, 0.15, 0.03, KEPT),
                row(
                        "irregular vertices",
                        coarse.withoutTriangles(),
                        fine.withoutTriangles(),
                        Shapes::pressure,
                        1.2,
                        0.25,
                        KEPT),
                row("irregular triangles", coarse, fine, Shapes::pressure, 0.4, 0.05, KEPT));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("awkwardMeshes")
    void loadsStaySmoothAndKeepTheirSumAndMoments(
            String name,
            Surface writer,
            Surface reader,
            DoubleBinaryOperator pressure,
            double worst,
            double rms,
            double moment) {
        double[] given = writer.loads(pressure);
        double[] mapped = map(new RbfProvider(), writer.mesh(), reader.mesh(), given);

        double[] errors = relativeErrors(mapped, reader.loads(pressure));
        assertThat(Arrays.stream(errors).max().orElseThrow()).as(name).isLessThan(worst);
        assertThat(Math.sqrt(Arrays.stream(errors)
                        .map(error -> error * error)
                        .average()
                        .orElseThrow()))
                .isLessThan(rms);
        assertThat(Arrays.stream(mapped)).allMatch(load -> load >= 0);
        double sum = Arrays.stream(given).sum();
        assertThat(Arrays.stream(mapped).sum()).isCloseTo(sum, within(KEPT));
        assertThat(moments(reader.mesh(), mapped)).containsExactly(moments(writer.mesh(), given), within(moment * sum));
    }

    @Test
    void nearestNeighborSharesTiedLoads() {
        Surface writer = Surface.of(PLATE, centres(40), at(0.5));
        Surface reader = Surface.of(PLATE, nodes(41), nodes(2));
        DoubleBinaryOperator pressure = (u, v) -> 1 + u;
        double[] mapped = map(new NearestNeighbor(), writer.mesh(), reader.mesh(), writer.loads(pressure));

        assertThat(Arrays.stream(relativeErrors(mapped, reader.loads(pressure))))
                .allMatch(error -> error < 0.02);
    }

    @Test
    void loadsOnTheSameMeshStayWhereTheyAre() {
        Mesh mesh = Surface.triangulated(WEDGE, 12, 1).withoutTriangles().mesh();
        double[] loads = new Random(1).doubles(mesh.size()).toArray();

        assertThat(map(new RbfProvider(), mesh, mesh, loads)).containsExactly(loads, within(1e-12));
    }

    /** Spreading moves such loads by a third of the plate, all of which must be made up for. */
    @Test
    void fourCornersKeepTheirMoments() {
        Mesh writer = Meshes.plate("corners", 2, 2);
        Mesh reader = Meshes.plate("plate", 15, 11);
        double[] loads = {1, 0, 0, 3};

        assertThat(moments(reader, map(new RbfProvider(), writer, reader, loads)))
                .containsExactly(moments(writer, loads), within(1e-12));
    }

    @Property(seed = "1", tries = 150)
    void keepsTheSumOnAnyCloud(
            @ForAll @IntRange(min = 1, max = 3) int dimensions,
            @ForAll @IntRange(min = 1, max = 25) int writerSize,
            @ForAll @IntRange(min = 1, max = 60) int readerSize,
            @ForAll long seed) {
        Random random = new Random(seed);
        Mesh writer = Meshes.awkwardCloud(writerSize, dimensions, random);
        double[] loads = random.doubles(writerSize).toArray();
        double[] mapped = map(new RbfProvider(), writer, Meshes.awkwardCloud(readerSize, dimensions, random), loads);

        assertThat(Arrays.stream(mapped).sum()).isCloseTo(Arrays.stream(loads).sum(), within(1e-10));
        assertThat(Arrays.stream(mapped).map(Math::abs).sum())
                .isLessThan(3 * Arrays.stream(loads).sum());
    }

    private static Arguments row(
            String name,
            Surface writer,
            Surface reader,
            DoubleBinaryOperator pressure,
            double worst,
            double rms,
            double moment) {
        return arguments(name, writer, reader, pressure, worst, rms, moment);
    }

    private static double[] relativeErrors(double[] mapped, double[] exact) {
        return IntStream.range(0, exact.length)
                .mapToDouble(j -> abs(mapped[j] / exact[j] - 1))
                .toArray();
    }

    private static double[] moments(Mesh mesh, double[] loads) {
        return IntStream.range(0, mesh.dimensions())
                .mapToDouble(axis -> IntStream.range(0, loads.length)
                        .mapToDouble(j -> loads[j] * mesh.coordinate(j, axis))
                        .sum())
                .toArray();
    }

    private static double[] map(MappingProvider provider, Mesh writer, Mesh reader, double[] loads) {
        return Meshes.mapped(
                provider.create(TestContext.of(provider)).conservativeBetween(writer, reader), loads, reader);
    }
}
