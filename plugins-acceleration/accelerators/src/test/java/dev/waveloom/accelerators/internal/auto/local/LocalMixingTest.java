package dev.waveloom.accelerators.internal.auto.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class LocalMixingTest {
    @Property(tries = 20, seed = "1")
    void solvesEachFitAsADenseSolverDoes(@ForAll @IntRange(min = 1, max = 6) int n, @ForAll long seed) {
        Random random = new Random(seed);
        int q = 2 * n;
        NormalEquations equations = new NormalEquations(q, n, 3);
        SimpleMatrix prior = SimpleMatrix.random_DDRM(q, n, -1, 1, random);
        List<SimpleMatrix> expected = new ArrayList<>();
        for (int fit = 0; fit < 3; fit++) {
            SimpleMatrix f = SimpleMatrix.random_DDRM(q, n + 1, -1, 1, random);
            SimpleMatrix gram = f.mult(f.transpose());
            SimpleMatrix cross = SimpleMatrix.random_DDRM(q, n, -1, 1, random);
            for (int a = 0; a < q; a++) {
                for (int b = 0; b <= a; b++) {
                    equations.gram(a, b)[fit] = gram.get(a, b);
                }
                for (int c = 0; c < n; c++) {
                    equations.cross(a, c)[fit] = cross.get(a, c);
                }
            }
            double lambda = 0.01 * (gram.trace() / q + 2);
            expected.add(gram.plus(lambda, SimpleMatrix.identity(q)).solve(cross.plus(lambda, prior)));
        }
        equations.solve(prior.getDDRM().data, 0.01, 2, new double[NormalEquations.lower(q, 0) + 1][3]);
        for (int fit = 0; fit < 3; fit++) {
            for (int e = 0; e < q * n; e++) {
                assertThat(equations.matrix(e / n, e % n)[fit])
                        .isCloseTo(expected.get(fit).get(e), within(1e-10));
            }
        }
    }

    @Property(tries = 10, seed = "1")
    void patchesHoldEachVertexOnceAndAreCompact(@ForAll @IntRange(min = 1, max = 3) int dimensions, @ForAll long seed) {
        int size = 20_000;
        Mesh mesh = Mesh.of(
                "cloud",
                dimensions,
                new Random(seed).doubles((long) dimensions * size).toArray());
        Patches patches = Patches.compact(mesh);
        assertThat(IntStream.of(patches.vertices()).distinct().count()).isEqualTo(size);
        double width = 2 * Math.pow(4.0 * Patches.MAX_SIZE / size, 1.0 / dimensions);
        for (int p = 0; p < patches.count(); p++) {
            int[] members = Arrays.copyOfRange(patches.vertices(), patches.start(p), patches.start(p + 1));
            assertThat(members.length).isBetween(1, Patches.MAX_SIZE);
            var along = IntStream.of(members)
                    .mapToDouble(v -> mesh.coordinate(v, 0))
                    .summaryStatistics();
            assertThat(along.getMax() - along.getMin()).isLessThan(width);
        }
    }

    /** So many that a search from each through all would not end. */
    @Test
    void copesWithVerticesInOnePlace() {
        int size = 4096 * Patches.MAX_SIZE;
        Mesh mesh = Mesh.of("point", 3, new double[3 * size]);
        assertThat(Patches.compact(mesh).count()).isEqualTo(4096);
        assertThat(new Laplacian(mesh).at(7, new Random(1).doubles(size).toArray(), 0, 1))
                .isZero();
    }

    /** On a grid, the stencil is symmetric: it sees no slope, and as much curvature along one axis as along the other. */
    @Test
    void theLaplacianIsSymmetricOnAGrid() {
        double[] xy = new double[2 * 81];
        Arrays.setAll(xy, i -> i % 2 == 0 ? i / 2 % 9 : i / 18);
        Laplacian laplacian = new Laplacian(Mesh.of("grid", 2, xy));
        double[] squares = Arrays.stream(xy).map(x -> x * x).toArray();
        assertThat(laplacian.at(40, xy, 0, 2)).isCloseTo(0, within(1e-6));
        assertThat(laplacian.at(40, squares, 0, 2))
                .isPositive()
                .isCloseTo(laplacian.at(40, squares, 1, 2), within(1e-6));
    }
}
