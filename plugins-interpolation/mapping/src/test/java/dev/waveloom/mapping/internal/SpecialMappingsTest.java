package dev.waveloom.mapping.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.mapping.internal.multiscale.AxialMultiscale;
import dev.waveloom.mapping.internal.multiscale.RadialMultiscale;
import dev.waveloom.mapping.internal.nearest.LinearCell;
import dev.waveloom.mapping.internal.nearest.NearestNeighborGradient;
import dev.waveloom.mapping.internal.rbf.RbfProvider;
import dev.waveloom.testkit.TestContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gradients, cells, multiscale models, and the RBF's other bases, polynomials and dead axes. */
class SpecialMappingsTest {
    private static LinearOperator operator(MappingProvider provider, Map<String, ?> options, Mesh source, Mesh target) {
        return provider.create(TestContext.of(provider, options)).between(source, target);
    }

    private static Mesh cloud(long seed, int size) {
        return Mesh.of("cloud", 3, new Random(seed).doubles(3L * size).toArray());
    }

    private static double[] linear(Mesh mesh) {
        return IntStream.range(0, mesh.size())
                .mapToDouble(v -> 300 + mesh.coordinate(v, 0) - 2 * mesh.coordinate(v, 1) + 3 * mesh.coordinate(v, 2))
                .toArray();
    }

    private static double[] mapped(LinearOperator operator, double[] values, int size, int components) {
        double[] result = new double[size * components];
        operator.apply(values, result, components);
        return result;
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    @ParameterizedTest
    @CsvSource({
        "wendland-c0, support-radius", "wendland-c2, support-radius", "wendland-c4, support-radius",
                "wendland-c6, support-radius",
        "wendland-c8, support-radius", "compact-thin-plate-spline, support-radius", "gaussian, support-radius",
                "multiquadric, shape-parameter",
        "inverse-multiquadric, shape-parameter", "volume-spline,", "thin-plate-spline,"
    })
    void everyBasisInterpolatesAndHasItsTranspose(String basis, String key) {
        Mesh source = cloud(1, 30);
        Mesh target = cloud(2, 17);
        double[] values = new Random(3).doubles(2 * 30).toArray();
        double[] loads = new Random(4).doubles(2 * 17).toArray();
        for (String polynomial : List.of("on", "off", "separate")) {
            Map<String, Object> options = new HashMap<>(Map.of("basis", basis, "polynomial", polynomial));
            Optional.ofNullable(key).ifPresent(given -> options.put(given, 0.8));
            assertThat(mapped(operator(new RbfProvider(), options, source, source), values, 30, 2))
                    .containsExactly(values, within(1e-8));

            LinearOperator operator = operator(new RbfProvider(), options, source, target);
            double[] back = new double[values.length];
            operator.applyTransposed(loads, back, 2);
            assertThat(dot(back, values)).isCloseTo(dot(mapped(operator, values, 17, 2), loads), within(1e-8));
            if (!polynomial.equals("off")) {
                assertThat(mapped(operator, linear(source), 17, 1)).containsExactly(linear(target), within(1e-8));
            }
        }
    }

    /** The supports do not overlap, so the radial part at x = 0.25 is φ(½) = ¼ of what the trend leaves at x = 0. */
    @ParameterizedTest
    @CsvSource({"off, 0.75", "separate, 2.25"})
    void aSeparatePolynomialIsALeastSquaresFit(String polynomial, double expected) {
        Map<String, ?> options = Map.of("basis", "wendland-c0", "support-radius", 0.5, "polynomial", polynomial);
        LinearOperator operator =
                operator(new RbfProvider(), options, Mesh.of("three", 1, 0, 1, 2), Mesh.of("one", 1, 0.25));
        assertThat(mapped(operator, new double[] {3, 0, 3}, 1, 1)[0]).isCloseTo(expected, within(1e-14));
    }

    @Test
    void aDeadAxisIsIgnored() {
        Mesh source = cloud(5, 40);
        double[] values = IntStream.range(0, 40)
                .mapToDouble(v -> Math.sin(3 * source.coordinate(v, 0)))
                .toArray();
        Mesh target = Mesh.of("column", 3, 0.4, 0.6, -50, 0.4, 0.6, 7);
        Mesh plane = Mesh.of(
                "plane",
                2,
                IntStream.range(0, 120)
                        .filter(i -> i % 3 < 2)
                        .mapToDouble(i -> source.coordinates()[i])
                        .toArray());
        for (Map<String, ?> options : List.<Map<String, ?>>of(Map.of(), Map.of("basis", "thin-plate-spline"))) {
            double inPlane =
                    mapped(operator(new RbfProvider(), options, plane, Mesh.of("point", 2, 0.4, 0.6)), values, 1, 1)[0];
            Map<String, Object> dead = new HashMap<>(options);
            dead.put("dead-axes", List.of("z"));
            assertThat(mapped(operator(new RbfProvider(), dead, source, target), values, 2, 1))
                    .containsExactly(new double[] {inPlane, inPlane}, within(1e-12));
        }
    }

    @Property(tries = 20, seed = "1")
    void aGradientMakesLinearVectorFieldsExact(@ForAll long seed) {
        Mesh source = cloud(seed, 9);
        Mesh target = cloud(seed + 1, 14);
        Function<Mesh, double[]> field = mesh -> Arrays.stream(linear(mesh))
                .flatMap(value -> DoubleStream.of(value, -value, 1))
                .toArray();
        double[] gradient = IntStream.range(0, 9)
                .boxed()
                .flatMapToDouble(v -> DoubleStream.of(1, -2, 3, -1, 2, -3, 0, 0, 0))
                .toArray();
        LinearOperator operator = operator(new NearestNeighborGradient(), Map.of(), source, target);
        double[] result = mapped(operator, field.apply(source), 14, 3);
        operator.addGradient(gradient, result, 3);
        assertThat(result).containsExactly(field.apply(target), within(1e-12));
    }

    @Property(tries = 20, seed = "2")
    void cellsAreExactForLinearFieldsInsideAndTakeTheNearestFaceOutside(@ForAll long seed) {
        Mesh cube = Mesh.of(
                        "cube",
                        3,
                        IntStream.range(0, 24)
                                .mapToDouble(i -> ((i / 3) >> (i % 3)) & 1)
                                .toArray())
                .withTetrahedra(0, 1, 3, 7, 0, 1, 5, 7, 0, 2, 3, 7, 0, 2, 6, 7, 0, 4, 5, 7, 0, 4, 6, 7);
        double[] points = new Random(seed).doubles(90, -0.3, 1.3).toArray();
        Mesh clipped = Mesh.of(
                "clipped",
                3,
                Arrays.stream(points).map(x -> Math.max(0, Math.min(1, x))).toArray());
        assertThat(mapped(
                        operator(new LinearCell(), Map.of(), cube, Mesh.of("points", 3, points)), linear(cube), 30, 1))
                .containsExactly(linear(clipped), within(1e-10));
    }

    @Test
    void aPipesEndSpreadsItsMeanAsPoiseuilleFlowAndCollectsTheMean() {
        Mesh end = Mesh.of("end", 3, 0, 0, 0);
        Mesh section = Mesh.of("section", 3, 0, 0, 0, 1, 0, 0, 0, 2, 0);
        assertThat(mapped(
                        operator(
                                new AxialMultiscale(),
                                Map.of("direction", "spread", "axis", "z", "radius", 2),
                                end,
                                section),
                        new double[] {9, 9, 4},
                        3,
                        3))
                .containsExactly(0, 0, 8, 0, 0, 6, 0, 0, 0);
        assertThat(mapped(
                        operator(
                                new AxialMultiscale(),
                                Map.of("direction", "collect", "axis", "z", "radius", 2),
                                section,
                                end),
                        new double[] {3, 6, 9},
                        1,
                        1))
                .containsExactly(6);
        assertThatThrownBy(() -> operator(
                        new AxialMultiscale(), Map.of("direction", "spread", "axis", "z", "radius", 1), end, section))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("outside the pipe");
    }

    @Test
    void aPipesVerticesOwnTheirSlicesInAnyOrder() {
        Mesh line = Mesh.of("line", 2, 2, 0, 0, 0);
        Mesh body = Mesh.of("body", 2, -1, 1, 0.9, -1, 1.1, 1);
        assertThat(mapped(
                        operator(new RadialMultiscale(), Map.of("direction", "spread", "axis", "x"), line, body),
                        new double[] {7, 5},
                        3,
                        1))
                .containsExactly(5, 5, 7);
        assertThat(mapped(
                        operator(new RadialMultiscale(), Map.of("direction", "collect", "axis", "x"), body, line),
                        new double[] {1, 3, 8},
                        2,
                        1))
                .containsExactly(8, 2);
    }
}
