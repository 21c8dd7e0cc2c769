package dev.waveloom.accelerators.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Predictor;
import dev.waveloom.quasinewton.internal.Kernel;
import dev.waveloom.quasinewton.internal.TallMatrix;
import dev.waveloom.testkit.FixedPointDriver;
import dev.waveloom.testkit.MemoryState;
import dev.waveloom.testkit.TestContext;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The work and the memory of {@code auto}, counted and not timed. */
class CostTest {
    /** Counts the elements that are multiplied. */
    private static final class CountingKernel implements Kernel {
        long products;

        @Override
        public String name() {
            return "counting";
        }

        @Override
        public TallMatrix matrix(int rows) {
            TallMatrix matrix = Kernel.java().matrix(rows);
            return (TallMatrix) Proxy.newProxyInstance(
                    TallMatrix.class.getClassLoader(), new Class<?>[] {TallMatrix.class}, (proxy, method, args) -> {
                        if (method.getName().startsWith("add") && args != null) {
                            products += (long) matrix.columns() * ((int) args[3] - (int) args[2]);
                        }
                        return method.invoke(matrix, args);
                    });
        }
    }

    private final Random random = new Random(1);

    /** With each stored vector: three for the new pair and r, and one for the step; and two while a local matrix is on trial. */
    @ParameterizedTest
    @ValueSource(ints = {1_000, 15_000})
    void anIterationTakesAtMostSixProductsAStoredValue(int size) {
        CountingKernel kernel = new CountingKernel();
        Layout layout = layout(size, 1);
        try (VectorHistory history = new VectorHistory(kernel, layout)) {
            RegularisedAnderson anderson = new RegularisedAnderson(history, MemoryBudget.ofMegabytes(1000));
            anderson.beginWindow(layout);
            double[] x = new double[size];
            for (int iteration = 0; iteration < 12; iteration++) {
                kernel.products = 0;
                anderson.observe(FixedPointDriver.iteration(layout, x, map(x)), false);
                anderson.step(x);
                assertThat(kernel.products).isBetween(4L * size * 2 * iteration, 6L * size * 2 * iteration);
            }
        }
    }

    @Test
    void theAcceleratorKeepsItsBudgetAlsoOnAFinerGrid() {
        var provider = new AutoAccelerator.Provider();
        Layout coarse = layout(1000, 1);
        Layout fine = layout(1000, 0.5, 1);
        try (Accelerator accelerator = provider.create(TestContext.of(provider, Map.of("memory", 0.1)))) {
            FixedPointDriver.Outcome outcome =
                    new FixedPointDriver(accelerator, 1e-8, 100).solve(coarse, CostTest::map);
            assertThat(outcome.converged()).isTrue();
            assertThat(outcome.iterations()).isGreaterThan(12);
            MemoryState state = new MemoryState();
            accelerator.save(state.writer());
            assertThat(columns(state)).isBetween(6L, 12L);

            accelerator.beginWindow(coarse);
            accelerator.regrid(FixedPointDriver.regrid(coarse, fine));
            double[] x = new double[fine.size()];
            Iteration last = FixedPointDriver.iteration(fine, x, map(x));
            accelerator.endWindow(last, false);
            state = new MemoryState();
            accelerator.save(state.writer());
            assertThat(columns(state)).isBetween(4L, 6L);
        }
    }

    @Test
    void thePredictorKeepsItsBudget() {
        var provider = new AutoPredictor.Provider();
        try (Predictor predictor = provider.create(TestContext.of(provider, Map.of("memory", 0.1)))) {
            for (int window = 0; window < 30; window++) {
                predictor.accept(layout(1000, 1), random.doubles(1000).toArray());
            }
            MemoryState state = new MemoryState();
            predictor.save(state.writer());
            assertThat(columns(state)).isEqualTo(12);
        }
    }

    private static long columns(MemoryState state) {
        return state.reader().child("vectors").getLong("columns");
    }

    private static Layout layout(int values, double... fractions) {
        return Layout.of(0, 1).withField("u", new double[values], fractions);
    }

    private static double[] map(double[] x) {
        double[] h = new double[x.length];
        // Each value feels a distant one, so no local matrix is of use.
        Arrays.setAll(h, i -> 1 + Math.sin(i) - 0.7 * x[(int) ((i * 7919L + 1) % x.length)]);
        return h;
    }
}
