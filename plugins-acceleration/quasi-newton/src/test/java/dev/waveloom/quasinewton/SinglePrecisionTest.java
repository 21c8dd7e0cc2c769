package dev.waveloom.quasinewton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.quasinewton.internal.ColumnStore;
import dev.waveloom.quasinewton.internal.SinglePrecisionColumns;
import dev.waveloom.testkit.FixedPointDriver;
import dev.waveloom.testkit.MemoryState;
import dev.waveloom.testkit.TestContext;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** A large problem that repeats a small one, and so has its iterates, tells what rounding W has cost. */
class SinglePrecisionTest {
    private static final int SMALL = 50;
    private static final int LARGE = 10_000 * SMALL;

    private final TestContext context = TestContext.of(new AcceleratorProvider() {
        @Override
        public String name() {
            return "custom";
        }

        @Override
        public String summary() {
            return "A plugin that bundles the library";
        }

        @Override
        public Accelerator create(AcceleratorContext context) {
            return IqnIls.builder().build(context);
        }
    });

    @Property(tries = 30, seed = "1")
    void aProductHasSinglePrecisionAtAnyMagnitude(
            @ForAll @IntRange(min = 1, max = 3 * ColumnStore.STRIP) int rows,
            @ForAll @IntRange(min = 1, max = 9) int columns,
            @ForAll @IntRange(min = -280, max = 280) int exponent) {
        Random random = new Random(rows);
        double size = Math.pow(10, exponent);
        double[] c = random.doubles(columns, -1, 1).toArray();
        double[] exact = new double[rows];
        double[] product = new double[rows];
        try (ColumnStore store = new SinglePrecisionColumns(rows)) {
            for (double factor : c) {
                double[] column = random.doubles(rows, -size, size).toArray();
                store.write(store.addColumn(), column, 0, rows);
                Arrays.setAll(exact, i -> exact[i] + factor * column[i]);
            }
            store.addProduct(c, product, 0, rows);
        }
        assertThat(product).containsExactly(exact, within(2e-7 * columns * size));
    }

    @Example
    void steadyConvergenceLosesNoIterationDownToATightTolerance() {
        try (IqnIls small = IqnIls.builder().build(context);
                IqnIls large = IqnIls.builder().build(context)) {
            assertThat(solve(large, LARGE, SMALL, 1).iterations())
                    .isEqualTo(solve(small, SMALL, SMALL, 1).iterations())
                    .isGreaterThan(10);
            assertThat(isSingle(large)).isTrue();
        }
    }

    /** With two distinct rates, two columns solve the problem to round-off. */
    @Example
    void aStepThatRoundingSpoilsEndsSinglePrecision() {
        try (IqnIls small = IqnIls.builder().warmStart(false).build(context);
                IqnIls large = IqnIls.builder().warmStart(false).build(context)) {
            assertThat(solve(large, LARGE, 2, 1).converged()).isTrue();
            assertThat(isSingle(large)).isFalse();
            assertThat(solve(large, LARGE, 2, 2).iterations())
                    .isEqualTo(solve(small, SMALL, 2, 2).iterations())
                    .isEqualTo(4);
        }
    }

    @Example
    void aRestartGoesOnBitForBit() {
        try (IqnIls unbroken = IqnIls.builder().reuse(1).build(context);
                IqnIls resumed = IqnIls.builder().reuse(1).build(context)) {
            new FixedPointDriver(unbroken, 0, 5).solve(layout(LARGE), map(SMALL, 1));
            MemoryState state = new MemoryState();
            unbroken.save(state.writer());
            resumed.load(state.reader());
            double[] expected = new FixedPointDriver(unbroken, 0, 3)
                    .solve(layout(LARGE), map(SMALL, 2))
                    .solution();
            double[] found = new FixedPointDriver(resumed, 0, 3)
                    .solve(layout(LARGE), map(SMALL, 2))
                    .solution();
            assertThat(Arrays.mismatch(found, expected)).isEqualTo(-1);
            assertThat(isSingle(resumed)).isTrue();
        }
    }

    private static FixedPointDriver.Outcome solve(IqnIls accelerator, int size, int rates, int window) {
        return new FixedPointDriver(accelerator, 1e-9, 40).solve(layout(size), map(rates, window));
    }

    private static Layout layout(int size) {
        return Layout.of(0, 1).withField("u", new double[size], 1);
    }

    /** H(x) = b − a·x, value by value, with so many distinct rates a. */
    private static UnaryOperator<double[]> map(int rates, int seed) {
        double[] b = new Random(seed).doubles(SMALL).toArray();
        return x -> {
            double[] h = new double[x.length];
            Arrays.setAll(h, i -> b[i % SMALL] - (0.7 + (double) (i % rates) / rates) * x[i]);
            return h;
        };
    }

    private static boolean isSingle(IqnIls accelerator) {
        MemoryState state = new MemoryState();
        accelerator.save(state.writer());
        return state.reader().child("secants").child("w").has("single");
    }
}
