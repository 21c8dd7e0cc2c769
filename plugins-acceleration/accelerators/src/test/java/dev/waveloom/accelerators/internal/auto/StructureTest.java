package dev.waveloom.accelerators.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.accelerators.internal.QuasiNewtonProvider;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.testkit.MemoryState;
import dev.waveloom.testkit.TestContext;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code auto} gains from coupling that is local in space, or the same at each step. */
class StructureTest {
    private static final AcceleratorProvider AUTO = new AutoAccelerator.Provider();
    private static final AcceleratorProvider QN_WI = new QuasiNewtonProvider.QnWi();

    /** Once each vertex's matrix is known, one step solves a window, whose source no history has seen. */
    @Property(tries = 8, seed = "1")
    void learnsAPointwiseCouplingOnASurfaceInAnyOrder(
            @ForAll @IntRange(min = 1, max = 3) int components,
            @ForAll @IntRange(min = 1, max = 2) int samples,
            @ForAll boolean isRough,
            @ForAll long order) {
        int[] iterations = new SurfaceProblem(400, components, samples, isRough, 0, order).iterations(AUTO);
        assertThat(iterations[SurfaceProblem.WINDOWS - 1]).isLessThanOrEqualTo(3);
    }

    @Test
    void gainsWhereAVertexFeelsItsNeighboursWhateverTheirOrder() {
        SurfaceProblem problem = new SurfaceProblem(600, 1, 2, false, 0.5, 1);
        int ours = IntStream.of(problem.iterations(AUTO)).sum();
        assertThat(ours).isLessThan(IntStream.of(problem.iterations(QN_WI)).sum() * 3 / 4);
        assertThat(IntStream.of(new SurfaceProblem(600, 1, 2, false, 0.5, 2).iterations(AUTO))
                        .sum())
                .isCloseTo(ours, within(2));
    }

    /** Long enough for single precision, for the forms to be tried in turn, and for the pairs to be dropped. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void keepsNoPairsOnALargeInterfaceWhoseCouplingIsLocal(boolean isRough) {
        SurfaceProblem problem = new SurfaceProblem(50_000, 1, 2, isRough, 0, 1);
        try (Accelerator accelerator = AUTO.create(TestContext.of(AUTO))) {
            for (int window = 0; window < 3; window++) {
                problem.solve(accelerator, window);
            }
            assertThat(problem.solve(accelerator, 3).iterations()).isLessThanOrEqualTo(3);
            assertThat(saved(accelerator).reader().child("vectors").getLong("columns"))
                    .isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"300, 0.5", "50000, 0"})
    void resumesToTheSameBits(int size, double smear) {
        SurfaceProblem problem = new SurfaceProblem(size, 1, 2, true, smear, 1);
        Map<String, Object> options =
                Map.of("memory", size > 1000 ? 6.0 : 100.0); // Too little for a matrix at each of many vertices.
        try (Accelerator unbroken = AUTO.create(TestContext.of(AUTO, options));
                Accelerator resumed = AUTO.create(TestContext.of(AUTO, options))) {
            problem.solve(unbroken, 0);
            resumed.load(saved(unbroken).reader());
            assertThat(Arrays.equals(
                            problem.solve(resumed, 1).solution(),
                            problem.solve(unbroken, 1).solution()))
                    .isTrue();
        }
    }

    /**
     * On one vertex, x has a value a sample, and H′ is lower triangular and Toeplitz. One pair and its delays then span all,
     * where the measured pairs alone would take an iteration for each sample.
     */
    @Test
    void solvesATimeInvariantProblemInFewerIterationsThanItHasSamples() {
        SurfaceProblem problem = new SurfaceProblem(1, 1, 10, true, 0, 1);
        assertThat(problem.iterations(AUTO)[0]).isLessThanOrEqualTo(5);
        assertThat(problem.iterations(QN_WI)[0]).isGreaterThan(8);
    }

    private static MemoryState saved(Accelerator accelerator) {
        MemoryState state = new MemoryState();
        accelerator.save(state.writer());
        return state;
    }
}
