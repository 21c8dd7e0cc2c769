package dev.waveloom.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.MappingProvider;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The requirements on every mapping: a matrix whose rows sum to 1, its true transpose, and the same for each component.
 * It must accept curves in the plane, of length about 1 and with edges. Other meshes it may refuse by a {@link
 * SetupException}, but not map wrongly.
 */
public abstract class MappingContract extends PluginContract<MappingProvider> {
    /** For subclasses. */
    protected MappingContract() {
        super(MappingProvider.class);
    }

    /** The error allowed in values of size 1; 10⁻⁸ by default. */
    protected double tolerance() {
        return 1e-8;
    }

    /** The degree of the polynomials that it reproduces along a straight line; 0 by default. */
    protected int exactDegree() {
        return 0;
    }

    @Test
    final void mapsBetweenCurves() {
        Mesh coarse = curve("coarse", 9, x -> 0.3 * x * x);
        Mesh fine = curve("fine", 23, x -> 0.3 * x * x);
        assertMaps(coarse, fine);
        assertMaps(fine, coarse);
        assertMaps(fine, fine);
    }

    /** The vertices span only one of the two dimensions, which makes a fitted plane singular. */
    @Test
    final void reproducesPolynomialsOnAStraightLine() {
        Mesh source = curve("source", 12, x -> 0.5 * x);
        Mesh target = curve("target", 7, x -> 0.5 * x);
        double[] mapped = apply(assertMaps(source, target), polynomial(source), target, 1);
        assertArrayEquals(polynomial(target), mapped, tolerance(), "a polynomial of degree " + exactDegree());
    }

    @Test
    final void mapsOrRefusesSurfaces() {
        assertMapsOrRefuses(surface("source", 5), surface("target", 7));
    }

    @Test
    final void mapsOrRefusesVerticesWithoutEdges() {
        for (int dimensions = 1; dimensions <= 3; dimensions++) {
            assertMapsOrRefuses(pointCloud("source", 10, dimensions), pointCloud("target", 6, dimensions));
        }
    }

    @Test
    final void mapsOrRefusesASingleVertex() {
        Mesh point = Mesh.of("point", 2, 0.5, 0);
        Mesh line = curve("line", 5, x -> 0);
        assertMapsOrRefuses(point, line);
        assertMapsOrRefuses(line, point);
    }

    @Test
    final void mapsOrRefusesDuplicateVertices() {
        Mesh twice = Mesh.of("twice", 2, 0, 0, 0.5, 0, 0.5, 0, 1, 0).withEdges(0, 1, 1, 2, 2, 3);
        Mesh line = curve("line", 5, x -> 0);
        assertMapsOrRefuses(twice, line);
        assertMapsOrRefuses(line, twice);
    }

    private void assertMapsOrRefuses(Mesh source, Mesh target) {
        try {
            assertMaps(source, target);
        } catch (SetupException refusal) {
            assertFalse(String.valueOf(refusal.getMessage()).isBlank(), "a refusal must say why");
        }
    }

    private LinearOperator assertMaps(Mesh source, Mesh target) {
        LinearOperator m = provider().create(context()).between(source, target);
        assertArrayEquals(
                Vectors.constant(target.size(), 1),
                apply(m, Vectors.constant(source.size(), 1), target, 1),
                tolerance(),
                "a constant must stay that constant");
        for (int components : new int[] {3, 1, 2}) {
            double[] u = Vectors.random(random, source.size() * components);
            double[] v = Vectors.random(random, target.size() * components);
            double[] mapped = apply(m, u, target, components);
            double[] back = Vectors.unfilled(u.length);
            Vectors.lend(v, "the target", lent -> m.applyTransposed(lent, back, components));
            Vectors.assertFinite(back, "the result of applyTransposed");
            assertEquals(
                    Vectors.dot(mapped, v),
                    Vectors.dot(u, back),
                    tolerance() * v.length,
                    "applyTransposed is not the transpose of apply");
            for (int c = 0; c < components; c++) {
                assertArrayEquals(
                        apply(m, component(u, c, components), target, 1),
                        component(mapped, c, components),
                        tolerance(),
                        "each component must be mapped as a scalar is");
            }
        }
        return m;
    }

    private static double[] apply(LinearOperator m, double[] values, Mesh target, int components) {
        double[] mapped = Vectors.unfilled(target.size() * components);
        Vectors.lend(values, "the source", lent -> m.apply(lent, mapped, components));
        Vectors.assertFinite(mapped, "the result of apply");
        return mapped;
    }

    private static double[] component(double[] values, int index, int components) {
        double[] scalar = new double[values.length / components];
        Arrays.setAll(scalar, vertex -> values[vertex * components + index]);
        return scalar;
    }

    private double[] polynomial(Mesh mesh) {
        double[] values = new double[mesh.size()];
        Arrays.setAll(values, vertex -> Math.pow(mesh.coordinate(vertex, 0) - 0.3, exactDegree()));
        return values;
    }

    /** Uneven, increasing positions from 0 to 1. */
    private double[] unevenPositions(int size) {
        double[] positions = new double[size];
        Arrays.setAll(positions, i -> (i + (i % (size - 1) == 0 ? 0 : random.nextDouble(-0.3, 0.3))) / (size - 1));
        return positions;
    }

    /** Vertices on the curve (s, s², s³), or on its first coordinates. */
    private Mesh pointCloud(String name, int size, int dimensions) {
        double[] coordinates = Arrays.stream(unevenPositions(size))
                .flatMap(s -> IntStream.rangeClosed(1, dimensions).mapToDouble(power -> Math.pow(s, power)))
                .toArray();
        return Mesh.of(name, dimensions, coordinates);
    }

    private Mesh curve(String name, int size, DoubleUnaryOperator height) {
        double[] coordinates = Arrays.stream(unevenPositions(size))
                .flatMap(x -> Arrays.stream(new double[] {x, height.applyAsDouble(x)}))
                .toArray();
        int[] edges =
                IntStream.range(1, size).flatMap(i -> IntStream.of(i - 1, i)).toArray();
        return Mesh.of(name, 2, coordinates).withEdges(edges);
    }

    /** A saddle over the unit square, of n × n vertices. */
    private Mesh surface(String name, int n) {
        double[] axis = unevenPositions(n);
        double[] coordinates = IntStream.range(0, n * n)
                .mapToObj(v -> new double[] {axis[v % n], axis[v / n], 0.2 * axis[v % n] * axis[v / n]})
                .flatMapToDouble(Arrays::stream)
                .toArray();
        int[] triangles = IntStream.range(0, n * (n - 1))
                .filter(v -> v % n < n - 1)
                .flatMap(v -> IntStream.of(v, v + 1, v + n, v + 1, v + n + 1, v + n))
                .toArray();
        return Mesh.of(name, 3, coordinates).withTriangles(triangles);
    }
}
