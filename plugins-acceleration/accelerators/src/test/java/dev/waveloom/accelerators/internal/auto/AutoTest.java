package dev.waveloom.accelerators.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.accelerators.internal.QuasiNewtonProvider;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Predictor;
import dev.waveloom.api.acceleration.PredictorProvider;
import dev.waveloom.testkit.AcceleratorContract;
import dev.waveloom.testkit.FixedPointDriver;
import dev.waveloom.testkit.PredictorContract;
import dev.waveloom.testkit.TestContext;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AutoTest {
    private static final AcceleratorProvider AUTO = new AutoAccelerator.Provider();
    private static final PredictorProvider PREDICTOR = new AutoPredictor.Provider();
    private static final int SEEDS = Integer.getInteger("waveloom.seeds", 25);

    @Nested
    class AsAnAccelerator extends AcceleratorContract {
        @Override
        protected AcceleratorProvider provider() {
            return AUTO;
        }

        @Override
        protected double gain() {
            return 20;
        }

        @Override
        protected int maxIterations() {
            return 100;
        }
    }

    @Nested
    class AsAPredictor extends PredictorContract {
        @Override
        protected PredictorProvider provider() {
            return PREDICTOR;
        }

        @Override
        protected int exactDegree() {
            return 2;
        }
    }

    @ParameterizedTest
    @EnumSource(RandomProblem.Kind.class)
    void convergesWhereverQnWiDoesAndInFewerIterations(RandomProblem.Kind kind) {
        for (double tolerance : new double[] {1e-5, 1e-12}) {
            int ours = 0;
            int theirs = 0;
            for (int seed = 0; seed < SEEDS; seed++) {
                RandomProblem problem = new RandomProblem(kind, seed);
                OptionalInt reference = problem.iterations(new QuasiNewtonProvider.QnWi(), tolerance);
                if (reference.isPresent()) {
                    OptionalInt iterations = problem.iterations(AUTO, tolerance);
                    assertThat(iterations)
                            .as("seed %d, tolerance %s", seed, tolerance)
                            .isPresent();
                    ours += iterations.getAsInt();
                    theirs += reference.getAsInt();
                }
            }
            assertThat(ours).isLessThan(theirs * 4 / 5);
        }
    }

    /** An adaptive solver may switch to another discretisation when the iteration has almost converged. */
    @Test
    void followsAJumpOfTheMap() {
        int[] calls = {0};
        try (Accelerator accelerator = AUTO.create(TestContext.of(AUTO))) {
            var outcome = new FixedPointDriver(accelerator, 1e-10, 30)
                    .solve(Layout.of(0, 1).withField("u", new double[2], 1), x -> {
                        double jump = ++calls[0] > 5 ? 0.01 : 0;
                        return new double[] {2 - x[0] - Math.tanh(x[0] - 1) + jump, 4 - 3 * x[1] - 8 * jump};
                    });
            assertThat(outcome.converged()).isTrue();
            assertThat(outcome.solution()[1]).isCloseTo(0.98, within(1e-9));
        }
    }

    /** Once H has stopped jumping, the pairs across its jumps should cost little more than having none. */
    @Test
    void recoversFromPairsThatMislead() {
        int jumps = 12;
        int fresh = 0;
        int afterJumps = 0;
        for (int seed = 0; seed < 20; seed++) {
            fresh += iterationsWithJumps(seed, 0);
            afterJumps += iterationsWithJumps(seed, jumps) - jumps;
        }
        assertThat(afterJumps).isLessThan(fresh * 5 / 4);
    }

    /** Far from its root r saturates, as under a limiter. Two fields that swap their values make it a parallel scheme. */
    @Test
    void crossesPlateausInAParallelScheme() {
        Random random = new Random(1);
        Layout layout = Layout.of(0, 1).withField("y", new double[2], 1).withField("x", new double[2], 1);
        for (int trial = 0; trial < 50; trial++) {
            double root = random.nextDouble(1, 10);
            double slope = random.nextDouble(0.2, 2.5);
            double gain = random.nextDouble(-3, 3);
            double[] solution = solve(layout, z -> {
                double pushed = z[0] + Math.min(1, slope * (root - z[0]));
                return new double[] {z[2], z[3], pushed, gain * pushed};
            });
            assertThat(solution[0]).as("trial %d", trial).isCloseTo(root, within(1e-6));
        }
    }

    /** The secant of the first, short step is nearly level, and points a hundred times further than the root. */
    @Test
    void doesNotLeapFromAGentleSlope() {
        double[] solution = solve(Layout.of(0, 1).withField("u", new double[1], 1), x -> {
            assertThat(x[0]).isBetween(-40.0, 40.0);
            return new double[] {x[0] + Math.tanh(4 - x[0])};
        });
        assertThat(solution[0]).isCloseTo(4, within(1e-6));
    }

    /** The limit on a step's length must not keep a slow contraction from its distant root. */
    @Test
    void reachesARootAMillionResidualsAway() {
        double[] solution =
                solve(Layout.of(0, 1).withField("u", new double[1], 1), x -> new double[] {(1 - 1e-6) * x[0] + 1});
        assertThat(solution[0]).isCloseTo(1e6, within(100.0));
    }

    @Test
    void predictsDampedWaves() {
        double[] sizes = new double[20];
        Arrays.fill(sizes, 0.3);
        assertThat(lastMiss(t -> new double[] {Math.exp(-t / 9) * Math.sin(t), 5 + Math.cos(2.7 * t)}, sizes))
                .isLessThan(1e-8);
    }

    @Test
    void predictsARampWhateverTheWindowSizes() {
        assertThat(lastMiss(t -> new double[] {3 * t, 1 - t}, 0.1, 0.2, 0.05, 0.4, 0.01, 0.3))
                .isLessThan(1e-10);
    }

    private static double[] solve(Layout layout, UnaryOperator<double[]> h) {
        try (Accelerator accelerator = AUTO.create(TestContext.of(AUTO))) {
            var outcome = new FixedPointDriver(accelerator, 1e-10, 60).solve(layout, h);
            assertThat(outcome.converged()).isTrue();
            return outcome.solution();
        }
    }

    /** All values are on one vertex, so that the pairs alone are at work. */
    private static int iterationsWithJumps(int seed, int jumps) {
        Random random = new Random(seed);
        double[] gains = random.doubles(40, 0, 4).toArray();
        double[] offsets = new double[gains.length];
        Arrays.fill(offsets, 1);
        int[] calls = {0};
        try (Accelerator accelerator = AUTO.create(TestContext.of(AUTO))) {
            return new FixedPointDriver(accelerator, 1e-10, 100)
                    .solve(Layout.of(0, 1).withField("u", Mesh.signal(1), new double[gains.length], 1), x -> {
                        if (++calls[0] <= jumps) {
                            Arrays.setAll(offsets, i -> offsets[i] + 0.01 * random.nextGaussian());
                        }
                        double[] h = new double[x.length];
                        Arrays.setAll(h, i -> offsets[i] - gains[i] * x[i]);
                        return h;
                    })
                    .iterations();
        }
    }

    private static double lastMiss(DoubleFunction<double[]> solution, double... windowSizes) {
        try (Predictor predictor = PREDICTOR.create(TestContext.of(PREDICTOR))) {
            double time = 0;
            double miss = 0;
            for (double size : windowSizes) {
                Layout layout = Layout.of(time, size).withField("u", solution.apply(time), 1);
                time += size;
                double[] exact = solution.apply(time);
                double[] x = new double[2];
                layout.hold(x);
                predictor.predict(layout, x);
                miss = Math.hypot(x[0] - exact[0], x[1] - exact[1]);
                predictor.accept(layout, exact);
            }
            return miss;
        }
    }
}
