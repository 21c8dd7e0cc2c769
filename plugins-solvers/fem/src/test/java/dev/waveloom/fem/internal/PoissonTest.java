package dev.waveloom.fem.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Mesh, element, assembly and factorisation together, on problems with known solutions. */
class PoissonTest {
    @Test
    void integratesQuadraticsExactly() {
        RectangleMesh mesh = new RectangleMesh(1, 3, 0, 1, 3, 2);
        double[] xy = sample(mesh, (x, y) -> x * y);
        assertThat(mesh.assemble(1, P2Triangle::mass).energy(xy)).isCloseTo(26.0 / 9, within(1e-13));
        assertThat(mesh.assemble(1, P2Triangle::stiffness).energy(xy)).isCloseTo(28.0 / 3, within(1e-13));
    }

    @Test
    void convergesAtLeastAtThirdOrder() {
        assertThat(error(8) / error(16)).isGreaterThan(8);
        assertThat(error(16)).isLessThan(1e-5);
    }

    @Property(seed = "1", tries = 60)
    void solvesForAnyChoiceOfFixedNodes(
            @ForAll @IntRange(min = 1, max = 9) int nx, @ForAll @IntRange(min = 1, max = 9) int ny, @ForAll long seed) {
        Random random = new Random(seed);
        RectangleMesh mesh = new RectangleMesh(0, 2, -1, 0, nx, ny);
        SparseMatrix matrix = mesh.assemble(1, P2Triangle::mass).plus(0.1, mesh.assemble(1, P2Triangle::stiffness));
        int[] free = mesh.nodes().dissection(1, node -> random.nextInt(5) > 0);
        double[] expected = random.doubles(matrix.rows()).toArray();
        double[] b = new double[expected.length];
        matrix.multiply(expected, b);
        double[] u = expected.clone();
        IntStream.of(free).forEach(node -> u[node] = Double.NaN);

        new Cholesky(matrix, free).solve(b, u);

        assertThat(u).containsExactly(expected, within(1e-11));
    }

    @Property(seed = "1", tries = 60)
    void dissectionListsEachUnknownOnce(
            @ForAll @IntRange(min = 1, max = 12) int nx,
            @ForAll @IntRange(min = 1, max = 12) int ny,
            @ForAll @IntRange(min = 1, max = 2) int degree) {
        Grid grid = new Grid(degree * nx + 1, degree * ny + 1, degree);
        assertThat(IntStream.of(grid.dissection(2, node -> true)).sorted().toArray())
                .isEqualTo(IntStream.range(0, 2 * grid.size()).toArray());
    }

    @Test
    void refusesAnIndefiniteMatrix() {
        RectangleMesh mesh = new RectangleMesh(0, 1, 0, 1, 2, 2);
        SparseMatrix negative = mesh.assemble(1, P2Triangle::mass).times(-1);
        assertThatThrownBy(() -> new Cholesky(negative, mesh.nodes().dissection(1, node -> true)))
                .isInstanceOf(ArithmeticException.class);
    }

    @Test
    void keepsTheFactorisationsLastUsed() {
        SparseMatrix mass = new RectangleMesh(0, 1, 0, 1, 1, 1).assemble(1, P2Triangle::mass);
        List<Double> factorised = new ArrayList<>();
        FactorisationCache<Double, Cholesky> cache = new FactorisationCache<>(2, step -> {
            factorised.add(step);
            return new Cholesky(mass, new int[] {4});
        });
        List.of(1.0, 2.0, 1.0, 3.0, 1.0, 2.0).forEach(cache::get);
        assertThat(factorised).containsExactly(1.0, 2.0, 3.0, 2.0);
    }

    /** The L2 error of −Δu = u for u = eʸ sin(√2 x), with exact values on the boundary. */
    private static double error(int cells) {
        RectangleMesh mesh = new RectangleMesh(0, 1, 0, 1, cells, cells);
        Grid grid = mesh.nodes();
        SparseMatrix mass = mesh.assemble(1, P2Triangle::mass);
        double[] exact = sample(mesh, (x, y) -> Math.exp(y) * Math.sin(Math.sqrt(2) * x));
        double[] load = new double[exact.length];
        mass.multiply(exact, load);
        int[] inner = grid.dissection(1, n -> grid.column(n) % (2 * cells) != 0 && grid.row(n) % (2 * cells) != 0);
        double[] u = exact.clone();
        new Cholesky(mesh.assemble(1, P2Triangle::stiffness), inner).solve(load, u);
        return Math.sqrt(mass.energy(
                IntStream.range(0, u.length).mapToDouble(n -> u[n] - exact[n]).toArray()));
    }

    private static double[] sample(RectangleMesh mesh, DoubleBinaryOperator function) {
        return IntStream.range(0, mesh.nodes().size())
                .mapToDouble(node -> function.applyAsDouble(mesh.x(node), mesh.y(node)))
                .toArray();
    }
}
