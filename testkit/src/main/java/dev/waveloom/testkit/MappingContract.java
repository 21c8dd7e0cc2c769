package dev.waveloom.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.MappingProvider;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The requirements on every mapping: a matrix whose rows sum to 1, its true transpose, and the same for each component.
 * It must accept curves in the plane, of length about 1 and with edges. Other meshes it may refuse by a {@link
 * SetupException}, but not map wrongly: among them are meshes in other units and places, in another order, with ties
 * and repeated vertices, bowed sheets and stretched cells. Its conservative form must keep the sum of the loads.
 */
public abstract class MappingContract extends PluginContract<MappingProvider> {
    /** How far a smooth field of range 1 may leave that range. */
    private static final double MAX_OVERSHOOT = 0.5;

    /** How large a load of the wrong sign may be, over the mean load. */
    private static final double MAX_UNDERSHOOT = 2;

    private final TestMeshes meshes = new TestMeshes(random);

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

    /** Whether its options hold a length, which a change of units would have to change. By default, if any is a real number. */
    protected boolean dependsOnUnits() {
        Options options = context().options();
        return provider().options().stream()
                .anyMatch(option ->
                        options.find(option).filter(Double.class::isInstance).isPresent());
    }

    /** Whether it treats alike the vertices that are equally near, whatever their order; false by default. */
    protected boolean sharesTies() {
        return false;
    }

    /**
     * Whether it is known to oscillate beside a bowed sheet and on stretched cells, as one global RBF does; false by
     * default. True asks only for a true matrix there, and leaves it to Waveloom's check at set-up to warn the user.
     */
    protected boolean oscillates() {
        return false;
    }

    @Test
    final void mapsBetweenCurves() {
        Mesh coarse = meshes.curve("coarse", 9, x -> 0.3 * x * x);
        Mesh fine = meshes.curve("fine", 23, x -> 0.3 * x * x);
        assertMaps(coarse, fine);
        assertMaps(fine, coarse);
        assertMaps(fine, fine);
    }

    /** The vertices span only one of the two dimensions, which makes a fitted plane singular. */
    @Test
    final void reproducesPolynomialsOnAStraightLine() {
        Mesh source = meshes.curve("source", 12, x -> 0.5 * x);
        Mesh target = meshes.curve("target", 7, x -> 0.5 * x);
        double[] mapped = apply(assertMaps(source, target), polynomial(source), target, 1);
        assertArrayEquals(polynomial(target), mapped, tolerance(), "a polynomial of degree " + exactDegree());
    }

    @Test
    final void mapsOrRefusesSurfaces() {
        assertMapsOrRefuses(meshes.surface("source", 5), meshes.surface("target", 7));
    }

    @Test
    final void mapsOrRefusesVerticesWithoutEdges() {
        for (int dimensions = 1; dimensions <= 3; dimensions++) {
            assertMapsOrRefuses(
                    meshes.pointCloud("source", 10, dimensions), meshes.pointCloud("target", 6, dimensions));
        }
    }

    @Test
    final void mapsOrRefusesASingleVertex() {
        Mesh point = Mesh.of("point", 2, 0.5, 0);
        Mesh line = meshes.curve("line", 5, x -> 0);
        assertMapsOrRefuses(point, line);
        assertMapsOrRefuses(line, point);
    }

    @Test
    final void mapsOrRefusesDuplicateVertices() {
        Mesh twice = Mesh.of("twice", 2, 0, 0, 0.5, 0, 0.5, 0, 1, 0).withEdges(0, 1, 1, 2, 2, 3);
        Mesh line = meshes.curve("line", 5, x -> 0);
        assertMapsOrRefuses(twice, line);
        assertMapsOrRefuses(line, twice);
    }

    @Test
    final void isAsAccurateFarFromTheOrigin() {
        assertAsAccurate("moved by 300", mesh -> TestMeshes.moved(mesh, x -> x + 300), x -> x - 300);
    }

    @Test
    final void isAsAccurateInOtherUnits() {
        for (double scale : dependsOnUnits() ? new double[] {0.999} : new double[] {1e-6, 1e3}) {
            assertAsAccurate("scaled by " + scale, mesh -> TestMeshes.moved(mesh, x -> scale * x), x -> x / scale);
        }
    }

    @Test
    final void isAsAccurateInAnyOrderOfVertices() {
        assertAsAccurate(
                "in another order", mesh -> TestMeshes.reordered(mesh, meshes.permutation(mesh.size())), x -> x);
    }

    /** A quasi-2D pair: each vertex of the mid-plane is as near to both outer planes. */
    @Test
    final void mapsOrRefusesTies() {
        Mesh planes = TestMeshes.grid("planes", 21, 2, 0, 0.1, (x, y) -> 0);
        Mesh middle = TestMeshes.grid("middle", 41, 1, 0.05, 0.05, (x, y) -> 0);
        assertMapsOrRefuses(middle, planes);
        unlessRefused(() -> {
            double[] onOnePlane = IntStream.range(0, planes.size())
                    .mapToDouble(v -> v < 21 ? 1 : 0)
                    .toArray();
            double[] mapped = apply(assertMaps(planes, middle), onOnePlane, middle, 1);
            if (sharesTies()) {
                assertArrayEquals(
                        Vectors.constant(middle.size(), 0.5),
                        mapped,
                        1e-6 + tolerance(),
                        "both planes must count alike");
            }
        });
    }

    /** As where two ranks both give the vertex on their border. */
    @Test
    final void isAsAccurateOrRefusesWithRepeatedVertices() {
        assertAsAccurate(
                "with a vertex given twice",
                mesh -> TestMeshes.reordered(
                        mesh,
                        IntStream.concat(IntStream.range(0, mesh.size()), IntStream.of(mesh.size() / 2))
                                .toArray()),
                x -> x);
    }

    /** The bow is far smaller than the skin's distance, so a slope across the beam cannot be told from its values. */
    @Test
    final void doesNotExtrapolateOffABowedSheet() {
        Mesh beam = meshes.curve("beam", 41, x -> 0.008 * x * (1 - x));
        Mesh skin = meshes.curve("skin", 57, x -> 0.008 * x * (1 - x) + 0.02);
        assertDoesNotOscillate(beam, skin);
    }

    @Test
    final void doesNotOscillateOnStretchedCells() {
        DoubleBinaryOperator gutter = (x, y) -> 20 * y * y;
        assertDoesNotOscillate(
                TestMeshes.grid("long cells", 6, 24, -0.02, 0.02, gutter),
                TestMeshes.grid("short cells", 23, 19, -0.02, 0.02, gutter));
    }

    @Test
    final void keepsTheSumOfLoads() {
        Mesh coarse = meshes.curve("coarse", 9, x -> 0.3 * x * x);
        Mesh fine = meshes.curve("fine", 23, x -> 0.3 * x * x);
        assertKeepsSums(coarse, fine);
        assertKeepsSums(fine, coarse);
        unlessRefused(() -> assertKeepsSums(meshes.surface("writer", 4), meshes.surface("reader", 9)));
    }

    private void assertKeepsSums(Mesh writer, Mesh reader) {
        LinearOperator m = provider().create(context()).conservativeBetween(writer, reader);
        assertIsMatrix(m, writer, reader);
        double[] loads = Vectors.random(random, writer.size());
        assertEquals(
                Arrays.stream(loads).sum(),
                Arrays.stream(apply(m, loads, reader, 1)).sum(),
                tolerance() * (writer.size() + reader.size()),
                "a conservative mapping must keep the sum of the loads");
    }

    /** Changing both meshes may at most double the error for a smooth field, which is known on them by their original x. */
    private void assertAsAccurate(String how, UnaryOperator<Mesh> change, DoubleUnaryOperator originalX) {
        Mesh source = meshes.curve("source", 40, x -> 0.3 * x * x);
        Mesh target = meshes.curve("target", 23, x -> 0.3 * x * x);
        double before = smoothError(source, target, x -> x);
        unlessRefused(() -> {
            double after = smoothError(change.apply(source), change.apply(target), originalX);
            assertTrue(
                    after <= 2 * before + 1e-4 + tolerance(),
                    "a smooth field's error is " + before + ", but " + after + " on the same meshes " + how);
        });
    }

    private double smoothError(Mesh source, Mesh target, DoubleUnaryOperator originalX) {
        LinearOperator m = provider().create(context()).between(source, target);
        double[] mapped = apply(m, bump(source, originalX), target, 1);
        double[] exact = bump(target, originalX);
        return IntStream.range(0, exact.length)
                .mapToDouble(i -> Math.abs(mapped[i] - exact[i]))
                .max()
                .orElseThrow();
    }

    private void assertDoesNotOscillate(Mesh source, Mesh target) {
        if (oscillates()) {
            assertMapsOrRefuses(source, target);
            return;
        }
        unlessRefused(() -> {
            for (double value : apply(assertMaps(source, target), bump(source, x -> x), target, 1)) {
                assertEquals(
                        0.5,
                        value,
                        0.5 + MAX_OVERSHOOT,
                        "a smooth field from 0 to 1 on " + source + " left that range");
            }
            LinearOperator loads = provider().create(context()).conservativeBetween(target, source);
            double[] equal = Vectors.constant(target.size(), (double) source.size() / target.size());
            double least = Arrays.stream(apply(loads, equal, source, 1)).min().orElseThrow();
            assertTrue(
                    least >= -MAX_UNDERSHOOT, "equal loads on " + target + " gave one of " + least + " times the mean");
        });
    }

    private static double[] bump(Mesh mesh, DoubleUnaryOperator originalX) {
        return IntStream.range(0, mesh.size())
                .mapToDouble(vertex ->
                        Math.pow(Math.sin(Math.PI * originalX.applyAsDouble(mesh.coordinate(vertex, 0))), 2))
                .toArray();
    }

    private void assertMapsOrRefuses(Mesh source, Mesh target) {
        unlessRefused(() -> assertMaps(source, target));
    }

    private static void unlessRefused(Runnable test) {
        try {
            test.run();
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
        assertIsMatrix(m, source, target);
        return m;
    }

    private void assertIsMatrix(LinearOperator m, Mesh source, Mesh target) {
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
}
