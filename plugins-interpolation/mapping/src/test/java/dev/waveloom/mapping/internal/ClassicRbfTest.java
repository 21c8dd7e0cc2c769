package dev.waveloom.mapping.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.mapping.internal.rbf.RbfProvider;
import dev.waveloom.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassicRbfTest {
    private static final Map<String, ?> AUTO = Map.of("basis", "auto", "method", "auto", "patch-size", 40);
    private static final Map<String, ?> PATCHES = Map.of("method", "partition-of-unity");

    private TestContext context;

    /** The targets' values come from solving the whole saddle point system with NumPy. */
    @Test
    void agreesWithAnIndependentThinPlateSplineOnTheFlap() throws IOException {
        List<double[]> rows = Files.readAllLines(Path.of("src/test/resources/flap_thin_plate.csv")).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        Mesh solid = Meshes.of("solid", 211, i -> Arrays.copyOf(rows.get(i), 2));
        Mesh fluid = Meshes.of("fluid", 44, i -> Arrays.copyOf(rows.get(211 + i), 2));
        double[] values = rows.stream().mapToDouble(row -> row[2]).toArray();
        assertThat(Meshes.mapped(rbf(AUTO, solid, fluid), Arrays.copyOf(values, 211), fluid))
                .containsExactly(Arrays.copyOfRange(values, 211, 255), within(1e-10));
        assertThat(context.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 0.6", "2, 0.6", "4, 0.6", "6, 0.6", "0, 5", "2, 5", "4, 5", "6, 5"})
    void wendlandFunctionsAgreeWithADirectSolve(int smoothness, double support) {
        Random random = new Random(1);
        Mesh source = Meshes.random("source", 15, 3, random);
        Mesh target = Meshes.random("target", 9, 3, random);
        int n = source.size();
        UnaryOperator<double[]> row = p -> {
            double[] entries = Arrays.copyOf(
                    Meshes.values(source, q -> wendland(smoothness, Meshes.distance(p, q) / support)), n + 4);
            System.arraycopy(p, 0, entries, n, 3);
            entries[n + 3] = 1;
            return entries;
        };
        DMatrixRMaj system = new DMatrixRMaj(n + 4, n + 4);
        for (int i = 0; i < n; i++) {
            double[] entries = row.apply(source.position(i));
            for (int j = 0; j < n + 4; j++) {
                system.set(i, j, entries[j]);
                system.set(j, i, entries[j]);
            }
        }
        double[] values = random.doubles(n).toArray();
        DMatrixRMaj solution = new DMatrixRMaj(n + 4, 1);
        CommonOps_DDRM.solve(system, new DMatrixRMaj(Arrays.copyOf(values, n + 4)), solution);

        LinearOperator operator =
                rbf(Map.of("basis", "wendland-c" + smoothness, "support-radius", support), source, target);
        assertThat(Meshes.mapped(operator, values, target))
                .containsExactly(
                        Meshes.values(target, p -> CommonOps_DDRM.dot(new DMatrixRMaj(row.apply(p)), solution)),
                        within(1e-9));
    }

    /** Clouds that span any number of axes, graded, turned at random, moved far away, and scaled. */
    @Property(seed = "1", tries = 400)
    void reproducesLinearFieldsAndKeepsTotalsOnAnyMesh(
            @ForAll @IntRange(min = 1, max = 3) int dimensions,
            @ForAll @IntRange(min = 1, max = 120) int size,
            @ForAll boolean patches,
            @ForAll long seed) {
        Random random = new Random(seed);
        int spanned = Math.min(random.nextInt(dimensions) + 1, size - 1);
        double grading = random.nextBoolean() ? 0 : 12;
        double offset = random.nextBoolean() ? 0 : 1e4;
        double scale = Math.pow(10, 60 * random.nextInt(-3, 4));
        DMatrixRMaj turn = RandomMatrices_DDRM.orthogonal(dimensions, dimensions, random);
        UnaryOperator<double[]> place = p -> {
            double[] flat = Arrays.copyOf(Arrays.copyOf(p, spanned), dimensions);
            double[] turned = CommonOps_DDRM.mult(turn, new DMatrixRMaj(flat), null).data;
            return Arrays.stream(turned).map(x -> scale * (x + offset)).toArray();
        };
        // The first vertices are the corners of the cloud, so that the targets lie within it.
        Mesh source = Meshes.of(
                "source",
                size,
                i -> place.apply(IntStream.range(0, 3)
                        .mapToDouble(axis -> i <= spanned
                                ? (i == axis + 1 ? 1 : 0)
                                : Math.exp(-grading * i / size) * random.nextDouble())
                        .toArray()));
        Mesh target = Meshes.of(
                "target", 30, i -> place.apply(random.doubles(3, 0, 0.5).toArray()));
        String basis = List.of("auto", "thin-plate-spline", "wendland-c2").get(random.nextInt(3));
        LinearOperator operator =
                rbf(Map.of("basis", basis, "method", patches ? "partition-of-unity" : "global"), source, target);

        // An ill-conditioned mapping, of which there is a warning, magnifies the field's own round-off too.
        double tolerance = (context.warnings().isEmpty() ? 1e-12 : 1e-9) * (1 + offset);
        ToDoubleFunction<double[]> linear =
                p -> Meshes.linear(Arrays.stream(p).map(x -> x / scale - offset).toArray());
        assertThat(Meshes.error(operator, source, target, linear)).isLessThan(tolerance);
        double[] loads = random.doubles(target.size()).toArray();
        double[] spread = new double[size];
        operator.applyTransposed(loads, spread, 1);
        assertThat(Arrays.stream(spread).sum()).isCloseTo(Arrays.stream(loads).sum(), within(1e-9));
    }

    @Test
    void patchesConvergeAtHighOrderAndAreChosenForLargeMeshes() {
        double[] errors = IntStream.of(2500, 10_000)
                .mapToDouble(size ->
                        smoothError(AUTO, Meshes.sphere("source", size), Meshes.turnedSphere("target", size, 1)))
                .toArray();
        assertThat(context.labels()).containsEntry("method", "partition-of-unity");
        assertThat(context.warnings()).isEmpty();
        assertThat(errors[0] / errors[1]).isGreaterThan(12);
    }

    @Test
    void mapsAHundredThousandPointsToSevenDigits() {
        assertThat(smoothError(AUTO, Meshes.sphere("source", 100_000), Meshes.turnedSphere("target", 100_000, 1)))
                .isLessThan(1e-7);
    }

    @Test
    void patchesPassThroughRoughData() {
        Mesh mesh = Meshes.sphere("both", 3000);
        double[] noise = new Random(1).doubles(mesh.size()).toArray();
        double[] mapped = Meshes.mapped(rbf(PATCHES, mesh, mesh), noise, mesh);
        assertThat(Meshes.distance(mapped, noise)).isLessThan(1e-13);
    }

    /** Patches differ by a good part of the noise, so a seam between two would show as a jump. */
    @Test
    void patchesJoinWithoutJumps() {
        Mesh source = Meshes.plate("source", 20, 20);
        Mesh line = Meshes.of("line", 20_001, i -> new double[] {i / 2e4, 0.3 + i / 5e4, 0});
        double[] noise = new Random(1).doubles(source.size()).toArray();
        double[] mapped =
                Meshes.mapped(rbf(Map.of("method", "partition-of-unity", "patch-size", 10), source, line), noise, line);
        assertThat(IntStream.range(1, mapped.length)
                        .mapToDouble(i -> Math.abs(mapped[i] - mapped[i - 1]))
                        .max()
                        .orElseThrow())
                .isLessThan(0.01);
    }

    @Test
    void patchesReproduceLinearFieldsAcrossAGap() {
        Mesh source = Meshes.sphere("source", 5000);
        Mesh target = Meshes.turnedSphere("target", 1000, 1.05);
        assertThat(Meshes.error(rbf(PATCHES, source, target), source, target, Meshes::linear))
                .isLessThan(1e-12);
        assertThat(context.warnings()).isEmpty();
    }

    /** The nearest row alone would be wrong by 0.1. */
    @Test
    void patchesReachAcrossLongThinCells() {
        assertThat(smoothError(PATCHES, Meshes.plate("source", 1000, 10), Meshes.plate("target", 23, 47)))
                .isLessThan(0.01);
    }

    @Test
    void takesNoSlopeFromNoiseAcrossAFlatMesh() {
        Random random = new Random(1);
        Mesh source = Meshes.of("source", 50, i -> new double[] {i / 49.0, 1e-9 * random.nextDouble()});
        Mesh target = Meshes.of("target", 20, i -> new double[] {random.nextDouble(), 0.01});
        assertThat(Meshes.error(rbf(AUTO, source, target), source, target, p -> p[0] * p[0]))
                .isLessThan(1e-3);
        assertThat(context.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1e-12", "1e-7", "1e-4"})
    void patchesOnASlantedPlaneLoseOnlyWhatItsCoordinatesHaveLost(double precision) {
        UnaryOperator<double[]> slant =
                p -> Arrays.stream(new double[] {p[0], p[1], 0.31234567 * p[0] + 0.7123456789 * p[1]})
                        .map(x -> precision * Math.rint(x / precision))
                        .toArray();
        Mesh source = Meshes.moved(Meshes.plate("source", 60, 60), slant);
        Mesh target = Meshes.moved(Meshes.random("target", 2000, 2, new Random(1)), slant);
        assertThat(smoothError(AUTO, source, target)).isLessThan(1e-5 + 10 * precision);
    }

    /** A stored case has all three options, and the case that it came from may have had only one. */
    @ParameterizedTest
    @CsvSource({"basis", "method", "patch-size"})
    void anyOptionSelectsIt(String option) {
        Mesh source = Meshes.sphere("source", 60);
        Mesh target = Meshes.turnedSphere("target", 40, 1);
        double[] values = Meshes.values(source, Meshes::smooth);
        assertThat(Meshes.mapped(rbf(Map.of(option, AUTO.get(option)), source, target), values, target))
                .containsExactly(Meshes.mapped(rbf(AUTO, source, target), values, target));
        assertThat(context.labels()).containsEntry("method", "global");
    }

    @Test
    void refusesDuplicateVertices() {
        Mesh target = Mesh.of("target", 2, 0.5, 0);
        assertThatThrownBy(() -> rbf(AUTO, Mesh.of("wall", 2, 0, 0, 1, 0, 1, 0, 2, 0), target))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("mesh 'wall'", "1 and 2", "(1, 0)", "merge");
        Mesh closedTwice =
                Meshes.of("ring", 9, i -> new double[] {Math.cos(i * Math.PI / 4), Math.sin(i * Math.PI / 4)});
        assertThatThrownBy(() -> rbf(AUTO, closedTwice, target)).hasMessageContaining("0 and 8");
    }

    @Test
    void warnsOfVerticesThatRoundOffCannotTellApart() {
        Mesh source = Mesh.of("wall", 1, 0, 1, 1 + 1e-11, 2, 3);
        Mesh target = Mesh.of("target", 1, 0.5, 1.5);
        assertThat(Meshes.error(rbf(AUTO, source, target), source, target, Meshes::linear))
                .isLessThan(1e-13);
        assertThat(context.warnings())
                .singleElement()
                .asString()
                .contains("ill-conditioned", "mesh 'wall'", "vertex 1", "vertex 2");
    }

    @Test
    void warnsWhereItMagnifiesErrors() {
        rbf(AUTO, Mesh.of("wall", 1, 0, 1, 1.00001, 2, 3), Mesh.of("target", 1, 0, 1.5));
        assertThat(context.warnings())
                .singleElement()
                .asString()
                .contains("magnifies errors on mesh 'wall'", "vertex 1 of mesh 'target' at (1.5)");
    }

    @Test
    void warnsOfASupportThatReachesNoNeighbor() {
        rbf(
                Map.of("basis", "wendland-c2", "support-radius", 0.5),
                Mesh.of("wall", 1, 0, 0.1, 1),
                Mesh.of("target", 1, 0.5));
        assertThat(context.warnings())
                .singleElement()
                .asString()
                .contains("support-radius = 0.5", "vertex 2 of mesh 'wall'");
    }

    @Test
    void refusesASupportForTheThinPlateSpline() {
        Mesh point = Mesh.of("point", 1, 0);
        assertThatThrownBy(() -> rbf(Map.of("support-radius", 1), point, point))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("wendland-c2");
    }

    @Test
    void refusesAGlobalSystemTooLargeForMemory() {
        Mesh line = Mesh.of(
                "line", 1, IntStream.range(0, 1_000_000).asDoubleStream().toArray());
        assertThatThrownBy(() -> rbf(Map.of("method", "global"), line, line))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("1000000 vertices of mesh 'line'", "16000 GB", "partition-of-unity");
    }

    private static double wendland(int smoothness, double r) {
        double rest = Math.max(0, 1 - r);
        return switch (smoothness) {
            case 0 -> Math.pow(rest, 2);
            case 2 -> Math.pow(rest, 4) * (4 * r + 1);
            case 4 -> Math.pow(rest, 6) * (35 * r * r + 18 * r + 3);
            default -> Math.pow(rest, 8) * (32 * r * r * r + 25 * r * r + 8 * r + 1);
        };
    }

    private double smoothError(Map<String, ?> options, Mesh source, Mesh target) {
        return Meshes.error(rbf(options, source, target), source, target, Meshes::smooth);
    }

    private LinearOperator rbf(Map<String, ?> options, Mesh source, Mesh target) {
        context = TestContext.of(new RbfProvider(), options);
        return new RbfProvider().create(context).between(source, target);
    }
}
