package dev.waveloom.mapping.internal;

import static dev.waveloom.mapping.internal.Shapes.ANNULUS;
import static dev.waveloom.mapping.internal.Shapes.ARCH;
import static dev.waveloom.mapping.internal.Shapes.BEAM;
import static dev.waveloom.mapping.internal.Shapes.PIPE;
import static dev.waveloom.mapping.internal.Shapes.PLATE;
import static dev.waveloom.mapping.internal.Shapes.WEDGE;
import static dev.waveloom.mapping.internal.Shapes.shallowPanel;
import static dev.waveloom.mapping.internal.Shapes.turned;
import static dev.waveloom.mapping.internal.Shapes.wave;
import static dev.waveloom.mapping.internal.Surface.Axis.at;
import static dev.waveloom.mapping.internal.Surface.Axis.centres;
import static dev.waveloom.mapping.internal.Surface.Axis.nodes;
import static dev.waveloom.mapping.internal.Surface.Axis.ring;
import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.mapping.internal.Surface.Shape;
import dev.waveloom.mapping.internal.rbf.RbfProvider;
import dev.waveloom.testkit.TestContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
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

/** Values under {@code rbf} with no option, against exact fields. Errors are parts of the field's range. */
class LocalRbfTest {
    private static final boolean ON_SOURCE = true;
    private static final boolean BESIDE_SOURCE = false;

    private final TestContext context = TestContext.of(new RbfProvider());

    static Stream<Arguments> awkwardMeshes() {
        Shape vault = (u, v) -> Arrays.stream(
                        turned((s, t) -> new double[] {sin(s), t, cos(s)}).at(u, v))
                .map(x -> Math.rint(1e5 * x) / 1e5)
                .toArray();
        Surface ranks = Surface.of(PLATE, nodes(11).moved(x -> x / 2), nodes(21))
                .plus(Surface.of(PLATE, nodes(11).moved(x -> x / 2 + 0.5), nodes(21)));
        return Stream.of(
                row(
                        "bowed beam to faces",
                        Surface.of(BEAM, nodes(41), at(0)),
                        Surface.of(BEAM, nodes(57), at(-0.02, 0.02)),
                        (u, v) -> sin(PI * u) * sin(PI * u),
                        5e-4,
                        1e-3,
                        BESIDE_SOURCE),
                row(
                        "shallow panel to skins",
                        Surface.of(shallowPanel(0), nodes(21), nodes(21)),
                        Surface.of(shallowPanel(-0.02), nodes(26), nodes(24))
                                .plus(Surface.of(shallowPanel(0.02), nodes(26), nodes(24))),
                        Shapes::wave,
                        1.2e-3,
                        1e-3,
                        BESIDE_SOURCE),
                row(
                        "graded plate",
                        Surface.of(PLATE, nodes(41), nodes(60, 1.15)),
                        Surface.of(PLATE, nodes(30), nodes(37, 1.22)),
                        (u, v) -> (1 - exp(-v / 0.01)) * (2 + sin(4 * u)),
                        2e-5,
                        1e-3,
                        ON_SOURCE),
                row(
                        "graded ring",
                        Surface.of(ANNULUS, ring(64, 0), nodes(36, 1.25)),
                        Surface.of(ANNULUS, ring(45, 0.3), centres(20, 1.3)),
                        (u, v) -> exp(-v / 0.05) * (2 + cos(2 * PI * u)),
                        0.04,
                        1e-3,
                        ON_SOURCE),
                row(
                        "stretched pipe",
                        Surface.of(PIPE, ring(100, 0), nodes(21)),
                        Surface.of(PIPE, ring(24, 0.3), nodes(50)),
                        Shapes::pressure,
                        1.5e-6,
                        1e-3,
                        ON_SOURCE),
                row(
                        "thin flap's two faces",
                        face(1, 26, 13).plus(face(-1, 23, 12)),
                        face(1, 31, 17).plus(face(-1, 31, 17)),
                        (u, v) -> v < 1.5 ? 2 + wave(u, v) : -u * u,
                        1.5e-4,
                        1.2e-3,
                        ON_SOURCE),
                row(
                        "sharp edge",
                        Surface.of(WEDGE, nodes(41), nodes(15)),
                        Surface.of(WEDGE, centres(58), nodes(19)),
                        (u, v) -> tanh(8 * u - 4) + abs(2 * u - 1) * v,
                        2e-4,
                        1e-3,
                        ON_SOURCE),
                row(
                        "coarse to fine",
                        Surface.of(PLATE, nodes(7), nodes(7), 0.2, 1),
                        Surface.of(PLATE, nodes(61), nodes(61)),
                        Shapes::wave,
                        6e-3,
                        0.04,
                        ON_SOURCE),
                row(
                        "fine to coarse",
                        Surface.of(PLATE, nodes(61), nodes(61), 0.3, 1),
                        Surface.of(PLATE, nodes(7), nodes(7), 0.2, 1),
                        Shapes::wave,
                        8e-9,
                        1e-3,
                        ON_SOURCE),
                row("sphere", Surface.sphere(4000, 0), Surface.sphere(900, 1), Shapes::wave, 3e-6, 1e-3, ON_SOURCE),
                row(
                        "rounded centres to nodes",
                        Surface.of(vault, centres(30), centres(20)),
                        Surface.of(vault, nodes(23), nodes(27)),
                        Shapes::wave,
                        0.02,
                        0.08,
                        BESIDE_SOURCE),
                row(
                        "repeated rank border",
                        ranks,
                        Surface.of(PLATE, nodes(27), nodes(18)),
                        Shapes::wave,
                        5e-6,
                        2e-3,
                        ON_SOURCE),
                row(
                        "two planes to the mid-plane",
                        Surface.of(ARCH, nodes(40), nodes(2)),
                        Surface.of(ARCH, centres(57), at(0.5)),
                        (u, v) -> wave(u, 0),
                        1e-4,
                        1e-3,
                        ON_SOURCE));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("awkwardMeshes")
    void mapsASmoothField(
            String name,
            Surface source,
            Surface target,
            DoubleBinaryOperator field,
            double error,
            double overshoot,
            boolean onSource) {
        LinearOperator operator = rbf(source.mesh(), target.mesh());
        double[] given = source.values(field);
        double[] mapped = Meshes.mapped(operator, given, target.mesh());

        DoubleSummaryStatistics range = Arrays.stream(given).summaryStatistics();
        double width = range.getMax() - range.getMin();
        assertThat(mapped).as(name).containsExactly(target.values(field), within(error * width));
        assertThat(Arrays.stream(mapped))
                .allMatch(value ->
                        value > range.getMin() - overshoot * width && value < range.getMax() + overshoot * width);
        if (onSource) {
            assertThat(Meshes.error(operator, source.mesh(), target.mesh(), Meshes::linear))
                    .isLessThan(1e-9);
        }
        assertThat(context.warnings()).isEmpty();
    }

    @Test
    void aStepOvershootsLittleAndOnlyNearIt() {
        Surface source = Surface.of(PLATE, nodes(25), nodes(25), 0.3, 1);
        Surface target = Surface.of(PLATE, nodes(41), nodes(41));
        DoubleBinaryOperator step = (u, v) -> u + v / 3 > 0.6 ? 1 : 0;
        double[] mapped = Meshes.mapped(rbf(source.mesh(), target.mesh()), source.values(step), target.mesh());

        double[] exact = target.values(step);
        double[] distances = target.values((u, v) -> abs(u + v / 3 - 0.6));
        for (int i = 0; i < mapped.length; i++) {
            assertThat(mapped[i]).isBetween(-0.4, 1.4).isCloseTo(exact[i], within(distances[i] < 0.1 ? 1.4 : 0.1));
        }
    }

    /** Four times the vertices halve the spacing, and fifth order would give 32. */
    @Test
    void convergesAtHighOrder() {
        assertThat(sphereError(2500) / sphereError(10_000)).isGreaterThan(20);
        assertThat(context.labels()).containsEntry("method", "local");
    }

    @Test
    void mapsALargeMeshToSevenDigits() {
        assertThat(sphereError(30_000)).isLessThan(1e-7);
    }

    /** The sheets are nearer to each other than their vertices are, so only the triangles tell them apart. */
    @Test
    void trianglesKeepTwoCloseCurvedSheetsApart() {
        Shape upper = (u, v) -> new double[] {u, v, 0.1 * u * u + 0.01};
        Shape lower = (u, v) -> new double[] {u, v, 0.1 * u * u};
        Mesh source = Surface.triangulated(upper, 9, 1)
                .plus(Surface.triangulated(lower, 9, 2))
                .mesh();
        Mesh target = Surface.of(upper, nodes(23), nodes(23)).mesh();
        double[] onUpper = IntStream.range(0, source.size())
                .mapToDouble(k -> k < 81 ? 1 : 0)
                .toArray();

        assertThat(Arrays.stream(Meshes.mapped(rbf(source, target), onUpper, target)))
                .allMatch(value -> abs(value - 1) < 1e-12);
    }

    /** Clouds of any size and dimension, graded, on a lattice or not, and with repeated vertices. */
    @Property(seed = "1", tries = 150)
    void neverMagnifiesMuchAndKeepsConstantsOnAnyCloud(
            @ForAll @IntRange(min = 1, max = 3) int dimensions,
            @ForAll @IntRange(min = 1, max = 80) int size,
            @ForAll long seed) {
        Random random = new Random(seed);
        Mesh source = Meshes.awkwardCloud(size, dimensions, random);
        Mesh target = Meshes.awkwardCloud(20, dimensions, random);
        LinearOperator operator = rbf(source, target);

        for (int i = 0; i < target.size(); i++) {
            double[] unit = new double[target.size()];
            unit[i] = 1;
            double[] row = new double[size];
            operator.applyTransposed(unit, row, 1);
            assertThat(Arrays.stream(row).sum()).isCloseTo(1, within(1e-10));
            assertThat(Arrays.stream(row).map(Math::abs).sum()).isLessThan(4.1);
        }
    }

    /** A face of a flap that is a fiftieth as thick as it is wide. On the lower one, v runs from 2 to 3. */
    private static Surface face(int side, int along, int across) {
        return Surface.of(
                turned((u, v) -> new double[] {u, v % 2 / 2, 0.005 * side}),
                nodes(along),
                nodes(across).moved(v -> v + 1 - side));
    }

    private static Arguments row(
            String name,
            Surface source,
            Surface target,
            DoubleBinaryOperator field,
            double error,
            double overshoot,
            boolean onSource) {
        return arguments(name, source, target, field, error, overshoot, onSource);
    }

    private double sphereError(int size) {
        Mesh source = Meshes.sphere("source", size);
        Mesh target = Meshes.turnedSphere("target", 2000, 1);
        return Meshes.error(rbf(source, target), source, target, Meshes::smooth);
    }

    private LinearOperator rbf(Mesh source, Mesh target) {
        return new RbfProvider().create(context).between(source, target);
    }
}
