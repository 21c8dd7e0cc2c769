package dev.waveloom.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.waveloom.api.SetupException;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.testkit.FixedPointDriver.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * The requirements on every accelerator. By default H is a contraction and the iteration limit is high, so that plain iteration
 * passes; ask for more with {@link #gain()} and {@link #maxIterations()}. Every test also checks what {@link
 * FixedPointDriver} does: finite values, and lent arrays that are neither changed nor kept. The scheme is serial, so a
 * block method is tested too, and every field has a mesh.
 */
public abstract class AcceleratorContract extends PluginContract<AcceleratorProvider> {
    private static final double TOLERANCE = 1e-6;

    private final List<Accelerator> open = new ArrayList<>();

    /** For subclasses. */
    protected AcceleratorContract() {
        super(AcceleratorProvider.class);
    }

    /** The spectral radius of H's Jacobian, 0.5 by default. Above 1, plain iteration diverges. */
    protected double gain() {
        return 0.5;
    }

    /** The iterations allowed for a window of up to 24 unknowns to reach a relative residual of 10⁻⁶; 2000 by default. */
    protected int maxIterations() {
        return 2000;
    }

    /** A context of a serial scheme with one intermediate field. */
    @Override
    protected TestContext context() {
        return super.context()
                .withIntermediateFields(FixedPointDriver.FIRST_SOLVER, SerialSolvers.intermediateName("u"));
    }

    @AfterEach
    final void closeAccelerators() {
        open.forEach(Accelerator::close);
    }

    @Test
    final void solvesALinearProblem() {
        solveWindows(create(), problem().field("u", 8, 1), 0, 1, 1);
    }

    @Test
    final void solvesANonlinearProblem() {
        solveWindows(create(), problem().field("u", 8, 1).nonlinear(), 0, 3, 1);
    }

    @Test
    final void solvesSeveralWindows() {
        solveWindows(create(), problem().field("u", 8, 1), 0, 12, 1);
    }

    @Test
    final void solvesSeveralFieldsOfUnlikeSize() {
        ModelProblem problem = problem().field("force", 5, 100).field("displacement", 3, 0.1);
        solveWindows(create(problem), problem, 0, 4, 1);
    }

    /** Kelvins: the field's size says nothing of how far it moves, so the tolerance is that of the change. */
    @Test
    final void solvesAtALargeOffset() {
        double offset = 300;
        ModelProblem problem = problem().field("u", 8, 1);
        FixedPointDriver driver = new FixedPointDriver(create(), TOLERANCE / offset, maxIterations());
        for (int window = 0; window < 3; window++) {
            Layout plain = problem.window(window, 1);
            UnaryOperator<double[]> h = problem.map(plain);
            Outcome outcome = driver.solve(
                    singleFieldLayout(window, shifted(plain.fields().get(0).startValue(), offset)),
                    x -> shifted(h.apply(shifted(x, -offset)), offset));
            assertConverged(outcome, window);
            assertArrayEquals(
                    problem.solution(plain), shifted(outcome.solution(), -offset), 10 * (1 + gain()) * TOLERANCE);
        }
    }

    @Test
    final void solvesForAVectorField() {
        solveWindows(create(), problem().vectorField("u", 4, 3), 0, 3, 1);
    }

    /** The field between the solvers has another size and unit than x, and sample times that change. */
    @Test
    final void solvesTwoSolversInTurn() {
        ModelProblem problem = problem().field("u", 6, 1);
        FixedPointDriver driver = driver(create());
        double[][] grids = {{1}, {1}, {0.3, 0.5, 1}, {0.6, 1}};
        for (int window = 0; window < grids.length; window++) {
            Layout layout = problem.window(window, 1);
            Layout intermediate = Layout.of(layout.start(), layout.windowSize())
                    .withField(
                            SerialSolvers.intermediateName("u"),
                            ModelProblem.line(6, 2),
                            new double[12],
                            grids[window]);
            int last = intermediate.size() - 12;
            UnaryOperator<double[]> first = x -> IntStream.range(0, intermediate.size())
                    .mapToDouble(i -> 1000 * x[i % 6])
                    .toArray();
            UnaryOperator<double[]> second = y -> problem.map(layout)
                    .apply(Arrays.stream(y, last, last + 6).map(v -> v / 1000).toArray());
            Outcome outcome = driver.solve(layout, intermediate, first, second);
            assertConverged(outcome, window);
            assertArrayEquals(problem.solution(layout), outcome.solution(), 100 * TOLERANCE * (1 + gain()));
        }
    }

    @Test
    final void solvesForSeveralSamplesInAWindow() {
        ModelProblem problem = problem().field("u", 5, 1).field("v", 3, 1);
        solveWindows(createForWaveforms(problem), problem, 0, 4, 0.2, 0.7, 1);
    }

    @Test
    final void copesWithAFieldThatIsZero() {
        ModelProblem problem = problem().field("u", 4, 1000).field("zero", 3, 0);
        solveWindows(create(problem), problem, 0, 3, 1);
    }

    @Test
    final void copesWithMoreIterationsThanUnknowns() {
        solveWindows(create(), problem().field("u", 2, 1), 0, 40, 1);
    }

    @Test
    final void copesWithAChangeAfterSteadyWindows() {
        FixedPointDriver driver = driver(create());
        for (int window = 0; window < 3; window++) {
            driver.solve(singleFieldLayout(window, 0), x -> new double[] {-gain() * x[0]});
        }
        Outcome outcome = driver.solve(singleFieldLayout(3, 0), x -> new double[] {1 + gain() * (1 - x[0])});
        assertConverged(outcome, 3);
        driver.solve(singleFieldLayout(4, 1), x -> new double[] {1 + gain() * (1 - x[0])});
        assertConverged(driver.solve(singleFieldLayout(5, 1), x -> new double[] {2 + gain() * (2 - x[0])}), 5);
    }

    @Test
    final void staysFiniteOnAZeroResidual() {
        Accelerator accelerator = create();
        FixedPointDriver driver = driver(accelerator);
        Layout layout = singleFieldLayout(0, 1, 2);
        double[] x = {1, 2};
        accelerator.beginWindow(layout);
        for (double[] output : new double[][] {x, x, {2, 1}, x}) {
            driver.step(layout, x, input -> output);
        }
    }

    @Test
    final void staysFiniteOnEqualResiduals() {
        Accelerator accelerator = create();
        FixedPointDriver driver = driver(accelerator);
        Layout layout = singleFieldLayout(0, 0, 0);
        accelerator.beginWindow(layout);
        for (double x : new double[] {0, 0, 1, 2, 2}) {
            driver.step(layout, new double[] {x, x}, input -> new double[] {x + 1, x + 2});
        }
    }

    /** On this rotation Aitken's factor falls to zero, and least squares stalls. */
    @Test
    final void staysFiniteWhereSecantsStall() {
        new FixedPointDriver(create(), TOLERANCE, 12).solve(singleFieldLayout(0, 0, 0), x ->
                new double[] {x[0] + 1 - x[1], x[0] + x[1]});
    }

    @Test
    final void staysFiniteBelowTheSolversPrecision() {
        FixedPointDriver driver = new FixedPointDriver(create(), 0, 60);
        for (int window = 0; window < 2; window++) {
            driver.solve(singleFieldLayout(window, 0), x ->
                    new double[] {(float) (1 - gain() * x[0]) + 1e-9 * random.nextDouble()});
        }
    }

    @Test
    final void goesOnAfterAWindowThatFailed() {
        Accelerator accelerator = create();
        ModelProblem problem = problem().field("u", 8, 1);
        Layout first = problem.window(0, 1);
        new FixedPointDriver(accelerator, 0, 3).solve(first, problem.map(first));
        solveWindows(accelerator, problem, 1, 3, 1);
    }

    @Test
    final void beginsAnAbandonedWindowAgain() {
        Accelerator accelerator = create();
        ModelProblem problem = problem().field("u", 8, 1);
        begin(accelerator, problem, problem.layout(0, 4 * ModelProblem.WINDOW, 1));
        accelerator.abandonWindow();
        solveWindows(accelerator, problem, 0, 2, 1);
    }

    @Test
    final void offersAnotherInputOrNoneAfterARejection() {
        ModelProblem problem = problem().field("u", 8, 1);
        Layout layout = problem.window(0, 1);
        AtomicInteger calls = new AtomicInteger();
        UnaryOperator<double[]> h = x -> {
            if (calls.incrementAndGet() == 2) {
                throw new InputRejectedException("the second x is refused");
            }
            return problem.map(layout).apply(x);
        };
        try {
            Outcome outcome = driver(create()).solve(layout, h);
            assertConverged(outcome, 0);
            assertTrue(
                    !Arrays.equals(outcome.iterates().get(1), outcome.iterates().get(2)),
                    "retreat offered the rejected x again");
        } catch (InputRejectedException noOtherInput) {
            assertEquals(2, calls.get());
        }
    }

    @Test
    final void followsAChangeOfTheTimeGrid() {
        ModelProblem problem = problem().field("u", 4, 1).field("v", 2, 1);
        Accelerator accelerator = createForWaveforms(problem);
        double[][] grids = {{0.5, 1}, {0.3, 0.7, 0.8, 1}, {0.4, 1}};
        solveWindows(accelerator, problem, 0, 1, grids[0]);
        for (int window = 1; window < grids.length; window++) {
            Layout from = problem.window(window, grids[window - 1]);
            Layout to = problem.window(window, grids[window]);
            double[] x = new double[to.size()];
            FixedPointDriver.regrid(from, to).values(begin(accelerator, problem, from), x);
            if (!accelerator.regrid(FixedPointDriver.regrid(from, to))) {
                accelerator = createForWaveforms(problem);
                accelerator.beginWindow(to);
            }
            assertConverged(driver(accelerator).iterate(to, x, problem.map(to)), window);
        }
        solveWindows(accelerator, problem, 3, 4, grids[2]);
    }

    @Test
    final void sharesNothingBetweenInstances() {
        ModelProblem problem = problem().field("u", 8, 1).nonlinear();
        List<double[]> alone = solveWindows(create(), problem, 0, 3, 1);
        Accelerator accelerator = create();
        List<double[]> disturbed = new ArrayList<>();
        for (int window = 0; window < 3; window++) {
            disturbed.addAll(solveWindows(accelerator, problem, window, window + 1, 1));
            solveWindows(create(), problem().field("u", 8, 5), 0, 1, 1);
        }
        assertArrayEquals(alone.toArray(), disturbed.toArray(), "a second instance gave other iterates");
    }

    @Test
    final void restartsBitForBit() {
        ModelProblem problem = problem().field("u", 6, 10).field("v", 4, 1).nonlinear();
        Accelerator unbroken = create(problem);
        Accelerator saving = create(problem);
        Accelerator resumed = create(problem);
        solveWindows(unbroken, problem, 0, 4, 1);
        solveWindows(saving, problem, 0, 4, 1);
        resumed.load(saved(saving).reader());
        Object[] expected = solveWindows(unbroken, problem, 4, 8, 1).toArray();
        assertArrayEquals(expected, solveWindows(saving, problem, 4, 8, 1).toArray(), "saving changed the iterates");
        assertArrayEquals(expected, solveWindows(resumed, problem, 4, 8, 1).toArray(), "the saved state is incomplete");
    }

    private ModelProblem problem() {
        return new ModelProblem(random, gain());
    }

    /** For problems of the one field u. */
    private Accelerator create() {
        return create(context(), "u");
    }

    private Accelerator create(ModelProblem problem) {
        return create(context(), problem.names());
    }

    private Accelerator create(TestContext context, String... fields) {
        String[] intermediate =
                Arrays.stream(fields).map(SerialSolvers::intermediateName).toArray(String[]::new);
        Accelerator accelerator =
                provider().create(context.withIntermediateFields(FixedPointDriver.FIRST_SOLVER, intermediate));
        open.add(accelerator);
        return accelerator;
    }

    private Accelerator createForWaveforms(ModelProblem problem) {
        try {
            return create(context().withWaveformFields(problem.names()), problem.names());
        } catch (SetupException refusal) {
            return abort("the accelerator refuses waveforms: " + refusal.getMessage());
        }
    }

    private FixedPointDriver driver(Accelerator accelerator) {
        return new FixedPointDriver(accelerator, TOLERANCE, maxIterations());
    }

    /** Begins a window, and returns the x after two iterations. */
    private double[] begin(Accelerator accelerator, ModelProblem problem, Layout layout) {
        double[] x = new double[layout.size()];
        layout.hold(x);
        FixedPointDriver driver = driver(accelerator);
        accelerator.beginWindow(layout);
        for (int iteration = 0; iteration < 2; iteration++) {
            x = driver.step(layout, x, problem.map(layout));
        }
        return x;
    }

    /** Solves the windows from one index up to another, and returns all their iterates. */
    private List<double[]> solveWindows(
            Accelerator accelerator, ModelProblem problem, int from, int to, double... fractions) {
        List<double[]> iterates = new ArrayList<>();
        for (int window = from; window < to; window++) {
            Layout layout = problem.window(window, fractions);
            Outcome outcome = driver(accelerator).solve(layout, problem.map(layout));
            assertConverged(outcome, window);
            iterates.addAll(outcome.iterates());
            List<Layout.Field> intact = problem.window(window, fractions).fields();
            for (int f = 0; f < intact.size(); f++) {
                double[] start = layout.fields().get(f).startValue();
                assertArrayEquals(intact.get(f).startValue(), start, "a start value was changed");
                Arrays.fill(start, Double.NaN);
            }
        }
        return iterates;
    }

    private static double[] shifted(double[] values, double offset) {
        return Arrays.stream(values).map(value -> value + offset).toArray();
    }

    private static Layout singleFieldLayout(int window, double... startValue) {
        return Layout.of(window * ModelProblem.WINDOW, ModelProblem.WINDOW)
                .withField("u", ModelProblem.line(startValue.length, 1), startValue, 1);
    }

    private static void assertConverged(Outcome outcome, int window) {
        assertTrue(
                outcome.converged(),
                "window " + (window + 1) + " has not converged after " + outcome.iterations() + " iterations");
    }
}
