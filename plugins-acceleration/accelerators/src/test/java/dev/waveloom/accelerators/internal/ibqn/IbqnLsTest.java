package dev.waveloom.accelerators.internal.ibqn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.ForwardingAccelerator;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.testkit.AcceleratorContract;
import dev.waveloom.testkit.FixedPointDriver;
import dev.waveloom.testkit.FixedPointDriver.Outcome;
import dev.waveloom.testkit.TestContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class IbqnLsTest {
    private static final AcceleratorProvider PROVIDER = new IbqnLsProvider();

    /** A linear solver that records its calls. */
    private static final class AffineSolver implements UnaryOperator<double[]> {
        final List<SimpleMatrix> inputs = new ArrayList<>();
        final List<SimpleMatrix> outputs = new ArrayList<>();
        final SimpleMatrix matrix;
        SimpleMatrix shift;

        AffineSolver(int rows, int columns, double scale, Random random) {
            matrix = SimpleMatrix.random_DDRM(rows, columns, -scale, scale, random);
            shift = SimpleMatrix.random_DDRM(rows, 1, -scale, scale, random);
        }

        @Override
        public double[] apply(double[] input) {
            inputs.add(new SimpleMatrix(input));
            outputs.add(matrix.mult(new SimpleMatrix(input)).plus(shift));
            return outputs.get(outputs.size() - 1).getDDRM().data.clone();
        }

        /** The paper's W(VᵀV)⁻¹Vᵀ, from the differences between call k and all before it. */
        SimpleMatrix jacobian(int k) {
            SimpleMatrix v = new SimpleMatrix(matrix.getNumCols(), k);
            SimpleMatrix w = new SimpleMatrix(matrix.getNumRows(), k);
            for (int j = 0; j < k; j++) {
                v.setColumn(j, inputs.get(j).minus(inputs.get(k)));
                w.setColumn(j, outputs.get(j).minus(outputs.get(k)));
            }
            return w.mult(v.pseudoInverse());
        }
    }

    @Nested
    class Contract extends AcceleratorContract {
        @Override
        protected AcceleratorProvider provider() {
            return PROVIDER;
        }

        @Override
        protected double gain() {
            return 2.5;
        }

        @Override
        protected int maxIterations() {
            return 100;
        }
    }

    @Nested
    class ContractWithReuse extends Contract {
        @Override
        protected Map<String, ?> options() {
            return Map.of("reuse", 4, "max-columns", 30);
        }
    }

    /** Each input is compared with the solution of the paper's two linear models, written with dense matrices. */
    @Property(tries = 20, seed = "1")
    void takesThePapersSteps(@ForAll long seed) {
        Random random = new Random(seed);
        AffineSolver f = new AffineSolver(11, 8, 50, random);
        AffineSolver s = new AffineSolver(8, 11, 0.01, random);
        solve(create(Map.of("initial-relaxation", 0.1, "filter-limit", 1e-12)), f, s, 7);

        assertClose(s.inputs.get(0), f.outputs.get(0));
        assertClose(f.inputs.get(1), s.outputs.get(0).scale(0.1));
        assertClose(s.inputs.get(1), f.outputs.get(1));
        for (int k = 1; k < 6; k++) {
            assertClose(f.inputs.get(k + 1), intersection(f, k, s, k));
            assertClose(s.inputs.get(k + 1), intersection(s, k, f, k + 1));
        }
    }

    @Property(tries = 20, seed = "1")
    void solvesALinearProblemOnceItHasAColumnForEachUnknown(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int size) {
        Random random = new Random(seed);
        AffineSolver f = new AffineSolver(size, size, 3, random);
        AffineSolver s = new AffineSolver(size, size, 3, random);
        Outcome outcome = solve(create(Map.of("filter-limit", 1e-10)), f, s, size + 3);
        SimpleMatrix exact = SimpleMatrix.identity(size)
                .minus(s.matrix.mult(f.matrix))
                .solve(s.matrix.mult(f.shift).plus(s.shift));
        assertClose(new SimpleMatrix(outcome.solution()), exact);
    }

    @Test
    void reusesTheColumnsOfPastWindows() {
        for (int reuse : new int[] {0, 2}) {
            Random random = new Random(1);
            AffineSolver f = new AffineSolver(5, 5, 1, random);
            AffineSolver s = new AffineSolver(5, 5, 1, random);
            Accelerator accelerator = create(Map.of("reuse", reuse));
            solve(accelerator, f, s, 30);
            f.shift = f.shift.plus(1);
            assertThat(solve(accelerator, f, s, 30).iterations()).isEqualTo(reuse == 0 ? 7 : 2);
        }
    }

    @Test
    void learnsFromTheInputThatAWrapperHasChanged() {
        Accelerator wrapper = new ForwardingAccelerator(create(Map.of())) {
            private int calls;

            @Override
            public void next(Iteration iteration, double[] next) {
                super.next(iteration, next);
                next[0] += ++calls <= 2 ? 0.3 : 0;
            }
        };
        Random random = new Random(1);
        Outcome outcome = solve(wrapper, new AffineSolver(2, 2, 3, random), new AffineSolver(2, 2, 3, random), 4);
        assertThat(outcome.converged()).isTrue();
    }

    @Test
    void shortensTheStepOfAnIntermediateFieldThatIsRejected() {
        int[] rejections = {0};
        Outcome outcome = new FixedPointDriver(create(Map.of("initial-relaxation", 0.01)), 1e-10, 40)
                .solve(layout("x", 1), layout("y", 1), x -> x, y -> {
                    if (y[0] > 1.2) {
                        rejections[0]++;
                        throw new InputRejectedException("out of range");
                    }
                    return new double[] {5 - 4 * Math.pow(y[0], 4)};
                });
        assertThat(rejections[0]).isPositive();
        assertThat(outcome.solution()[0]).isCloseTo(1, within(1e-8));
    }

    @Test
    void takesTheSameStepsInAnyUnits() {
        List<Integer> counts = new ArrayList<>();
        for (double unit : new double[] {1, 0x1p-900, 0x1p900}) {
            Random random = new Random(1);
            AffineSolver f = new AffineSolver(4, 4, 1, random);
            AffineSolver s = new AffineSolver(4, 4, 1, random);
            Outcome outcome = new FixedPointDriver(create(Map.of()), 1e-10, 30)
                    .solve(
                            layout("x", 4),
                            layout("y", 4),
                            x -> scaled(f.apply(x), unit),
                            y -> s.apply(scaled(y, 1 / unit)));
            assertThat(outcome.converged()).isTrue();
            counts.add(outcome.iterations());
        }
        assertThat(counts).containsOnly(counts.get(0));
    }

    @Test
    @SuppressWarnings("UnnecessaryMethodReference") // It passes on next alone.
    void failsInAWrapperThatHidesTheCallBetweenTheSolvers() {
        Accelerator hiding = create(Map.of())::next;
        assertThatThrownBy(() ->
                        new FixedPointDriver(hiding, 1e-10, 9).solve(layout("x", 1), x -> new double[] {1 - x[0] / 2}))
                .isInstanceOf(PluginException.class)
                .hasMessageContainingAll("ibqn-ls", "ForwardingAccelerator", "between");
    }

    @Test
    void refusesACaseThatIsNotTwoBlocks() {
        assertThatThrownBy(() -> PROVIDER.create(TestContext.of(PROVIDER)))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("serial-implicit");
        TestContext chain =
                TestContext.of(PROVIDER).withIntermediateFields("a", "u").withIntermediateFields("b", "v");
        assertThatThrownBy(() -> PROVIDER.create(chain))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("'a' and 'b'", "coupling.order");
    }

    /** The input u of a at which a's model about call i and b's about call j agree. */
    private static SimpleMatrix intersection(AffineSolver a, int i, AffineSolver b, int j) {
        SimpleMatrix ja = a.jacobian(i);
        SimpleMatrix jb = b.jacobian(j);
        SimpleMatrix offset = a.outputs.get(i).minus(ja.mult(a.inputs.get(i))).minus(b.inputs.get(j));
        return SimpleMatrix.identity(jb.getNumRows())
                .minus(jb.mult(ja))
                .solve(b.outputs.get(j).plus(jb.mult(offset)));
    }

    private static void assertClose(SimpleMatrix actual, SimpleMatrix expected) {
        assertThat(actual.minus(expected).normF()).isLessThan(1e-7 * expected.normF());
    }

    private static Outcome solve(Accelerator accelerator, AffineSolver f, AffineSolver s, int maxIterations) {
        return new FixedPointDriver(accelerator, 1e-10, maxIterations)
                .solve(layout("x", f.matrix.getNumCols()), layout("y", f.matrix.getNumRows()), f, s);
    }

    private static double[] scaled(double[] values, double factor) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    private static Layout layout(String name, int size) {
        return Layout.of(0, 1).withField(name, new double[size], 1);
    }

    private static Accelerator create(Map<String, ?> options) {
        return PROVIDER.create(TestContext.of(PROVIDER, options).withIntermediateFields("first", "y"));
    }
}
