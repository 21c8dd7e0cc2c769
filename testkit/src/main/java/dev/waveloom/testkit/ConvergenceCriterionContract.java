package dev.waveloom.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import dev.waveloom.api.convergence.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * The requirements on every convergence criterion: it accepts a window that is solved, and none that is far from solved,
 * diverges or has no solution. "Far" is a sample whose error exceeds 100 times the tolerance, relative to its norm; ask
 * for more with {@link #boundsError()}. The tolerance is the provider's default. Every test also checks what {@link
 * ConvergenceDriver} does.
 */
public abstract class ConvergenceCriterionContract extends PluginContract<ConvergenceCriterionProvider> {
    private static final double MARGIN = 100;
    private static final int MAX_ITERATIONS = 300;

    private final List<ConvergenceCriterion> open = new ArrayList<>();

    /** For subclasses. */
    protected ConvergenceCriterionContract() {
        super(ConvergenceCriterionProvider.class);
    }

    /**
     * Whether the verdict depends on the fields; true by default. A criterion that only counts iterations returns false,
     * and is then not asked for accuracy.
     */
    protected boolean testsFields() {
        return true;
    }

    /**
     * Whether it bounds the error and not only the residual; false by default. If so, the error must be within ten times the
     * tolerance, relative to the field's change in the window, even where the field has a large offset and converges slowly.
     */
    protected boolean boundsError() {
        return false;
    }

    @AfterEach
    final void closeCriteria() {
        open.forEach(ConvergenceCriterion::close);
    }

    @Test
    final void acceptsSolvedWindowsWithoutAWarning() {
        TestContext context = context();
        solveWindows(driver(create(context)), problem().nonlinear(), 0, 8, 0.4, 1);
        assertEquals(List.of(), context.warnings(), "a healthy case got a warning");
    }

    /** All of x is right after one iteration, except for one sample of one field. */
    @Test
    final void testsEverySampleOfEveryField() {
        ModelProblem problem = new ModelProblem(random, 0)
                .field("force", 5, 1e6)
                .field("displacement", 3, 1e-3)
                .field("flux", 2, 1);
        Layout layout = problem.window(0, 0.3, 0.6, 1);
        double[] u = problem.solution(layout);
        for (Layout.Block slow : layout.blocks()) {
            UnaryOperator<double[]> h = x -> {
                double[] y = u.clone();
                System.arraycopy(contraction(u, 0.8).apply(x), slow.offset(), y, slow.offset(), slow.size());
                return y;
            };
            assertSolved(driver(create()).solve(layout, new double[u.length], h), layout, u);
        }
    }

    @Test
    final void testsAFieldThatIsNotIterated() {
        Layout layout = Layout.of(0, 1).withField("flux", new double[1], 1).withField("u", new double[1], 1);
        ConvergenceDriver.Outcome outcome = driver(create())
                .withNonIteratedField("flux")
                .solve(layout, x -> new double[] {1 + 1e4 * (x[0] - 1), (1 + x[0]) / 2});
        assertSolved(outcome, layout, 1, 1);
    }

    /** The first output of the measured field equals its start value, since x has not moved yet. That proves nothing. */
    @Test
    final void iteratesAgainIfXIsNotMeasured() {
        Layout layout = Layout.of(0, 1).withField("flux", new double[] {1}, 1).withField("u", new double[] {1}, 1);
        ConvergenceDriver.Outcome outcome = driver(create())
                .withNonIteratedField("flux")
                .withUnmeasuredField("u")
                .solve(layout, x -> new double[] {x[0], 1 + x[0] / 2});
        assertSolved(outcome, layout, 2, 2);
    }

    @Test
    final void copesWithFieldsAndSamplesThatAreNotMeasured() {
        ModelProblem problem = problem();
        Layout layout = problem.window(0, 0.5, 1);
        ConvergenceDriver.Outcome outcome = driver(create())
                .withUnmeasuredField("force")
                .withWindowEndMeasure()
                .solve(layout, problem.map(layout));
        assertAccepted(outcome);
        assertAccurate(outcome, List.of(layout.fields().get(1).blocks().get(1)), problem.solution(layout));
    }

    @Test
    final void worksInAnyUnits() {
        for (double scale : new double[] {1e-30, 1e-9, 1e9, 1e30}) {
            solveWindows(driver(create()), new ModelProblem(random, 0.5).field("u", 6, scale), 0, 3, 1);
        }
    }

    @Test
    final void copesWithSlowConvergenceAtALargeOffset() {
        Layout layout = scalarWindow(0, 300);
        double[] u = {310};
        ConvergenceDriver.Outcome outcome =
                new ConvergenceDriver(create(), tolerance(), 5000).solve(layout, contraction(u, 0.98));
        assertSolved(outcome, layout, u);
        if (boundsError()) {
            assertEquals(u[0], outcome.solution()[0], 10 * tolerance() * (u[0] - 300), "the error is not bounded");
        }
    }

    @Test
    final void acceptsASteadyStateAndNoticesItsEnd() {
        ConvergenceDriver driver = driver(create());
        for (int window = 0; window < 6; window++) {
            Layout layout = scalarWindow(window, 1);
            double[] u = {window < 5 ? 1 : 2};
            assertSolved(driver.solve(layout, contraction(u, 0.5)), layout, u);
        }
    }

    @Test
    final void acceptsAFieldThatIsZeroThroughout() {
        solveWindows(driver(create()), problem().field("zero", 3, 0), 0, 3, 1);
    }

    /** No relative tolerance can be met there, so the criterion needs a floor, such as a multiple of the peak. */
    @Test
    final void acceptsAFieldThatPassesThroughZero() {
        Layout layout = scalarWindow(0, 1);
        ConvergenceDriver.Outcome outcome = driver(create()).solve(layout, contraction(new double[1], 0.5));
        assertAccepted(outcome);
        assertTrue(
                !testsFields() || Math.abs(outcome.solution()[0]) <= MARGIN * tolerance(),
                "the field is far from zero");
    }

    @Test
    final void meetsAnAbsoluteToleranceAboveTheNoise() {
        ModelProblem problem = problem();
        Layout layout = problem.window(0, 1);
        ConvergenceDriver driver = new ConvergenceDriver(create(), 1e-15, MAX_ITERATIONS).withAbsoluteTolerance(1e-3);
        assertAccepted(driver.solve(layout, withNoise(problem.map(layout), 1e-7)));
    }

    /** It may fail the window, or accept it with the verdict NOISE once the noise is all that is left. */
    @Test
    final void doesNotCallNoiseConverged() {
        assumeTrue(testsFields(), "the criterion does not test the fields");
        ModelProblem problem = new ModelProblem(random, 0.5).field("u", 20, 1);
        Layout layout = problem.window(0, 1);
        ConvergenceDriver.Outcome outcome =
                new ConvergenceDriver(create(), 1e-10, 60).solve(layout, withNoise(problem.map(layout), 1e-4));
        assertNotEquals(Verdict.CONVERGED, outcome.verdict(), "noise of 1e-4 cannot meet a tolerance of 1e-10");
        if (outcome.verdict() == Verdict.NOISE) {
            assertArrayEquals(problem.solution(layout), outcome.solution(), 1e-2, "the error is far above the noise");
        }
    }

    @Test
    final void refusesADivergingIteration() {
        assumeTrue(testsFields(), "the criterion does not test the fields");
        for (double factor : new double[] {1.1, -1.1, -4, 100}) {
            ConvergenceDriver driver = new ConvergenceDriver(create(), tolerance(), factor == 100 ? 15 : 40);
            Layout layout = scalarWindow(0, 1);
            double[] u = {2};
            ConvergenceDriver.Outcome outcome = driver.solve(layout, contraction(u, factor));
            // A probe may hit the solution.
            if (outcome.verdict().accepts()) {
                assertAccurate(outcome, layout.blocks(), u);
            }
        }
    }

    /** Under H(x) = x + 1 any x that is large enough meets a relative tolerance, and a quasi-Newton step can reach one. */
    @Test
    final void refusesAProblemWithNoSolution() {
        assumeTrue(testsFields(), "the criterion does not test the fields");
        for (double growth : new double[] {1, 10}) {
            ConvergenceDriver.Outcome outcome = new ConvergenceDriver(create(), tolerance(), 12)
                    .withAccelerator(
                            (iteration, next) -> next[0] = growth * iteration.output()[0])
                    .solve(scalarWindow(0, 1), x -> new double[] {x[0] + 1});
            assertFalse(
                    outcome.verdict().accepts(),
                    "H(x) = x + 1 was accepted at " + outcome.solution()[0] + ", although its residual had not fallen");
        }
    }

    @Test
    final void goesOnAfterAWindowThatFailed() {
        ConvergenceDriver driver = driver(create());
        ModelProblem problem = problem();
        Layout first = problem.window(0, 1);
        driver.solve(first, contraction(problem.solution(first), -1.05));
        solveWindows(driver, problem, 1, 3, 1);
    }

    /** The abandoned iteration is far off, which must not loosen the test. */
    @Test
    final void beginsAnAbandonedWindowAgain() {
        ConvergenceDriver driver = driver(create());
        ModelProblem problem = problem();
        driver.beginWithOneIteration(
                problem.layout(0, 4 * ModelProblem.WINDOW, 0.5, 1), x -> Vectors.constant(x.length, 1e12));
        driver.abandon();
        solveWindows(driver, problem, 0, 2, 1);
    }

    @Test
    final void followsAChangeOfTheTimeGrid() {
        ConvergenceDriver driver = driver(create());
        ModelProblem problem = problem();
        double[][] grids = {{0.5, 1}, {0.3, 0.7, 0.8, 1}, {1}, {0.4, 1}};
        solveWindows(driver, problem, 0, 1, grids[0]);
        for (int window = 1; window < grids.length; window++) {
            Layout from = problem.window(window, grids[window - 1]);
            Layout to = problem.window(window, grids[window]);
            double[] x = new double[to.size()];
            to.hold(x);
            driver.beginWithOneIteration(from, problem.map(from));
            assertSolved(driver.finish(to, problem.map(to).apply(x), problem.map(to)), to, problem.solution(to));
        }
    }

    @Test
    final void assessesAnExplicitSchemeWithoutAWarning() {
        TestContext context = context();
        ConvergenceDriver driver = driver(create(context)).withExplicitScheme();
        ModelProblem problem = problem();
        for (int window = 0; window < 12; window++) {
            Layout layout = problem.window(window, 1);
            driver.solve(layout, problem.map(layout));
        }
        assertEquals(List.of(), context.warnings(), "no warning is due where the verdict is ignored");
    }

    @Test
    final void sharesNothingBetweenInstances() {
        ModelProblem problem = problem().nonlinear();
        List<String> alone = solveWindows(driver(create()), problem, 0, 3, 1);
        ConvergenceDriver driver = driver(create());
        List<String> disturbed = new ArrayList<>();
        for (int window = 0; window < 3; window++) {
            disturbed.addAll(solveWindows(driver, problem, window, window + 1, 1));
            solveWindows(driver(create()), new ModelProblem(random, 0.8).field("force", 4, 1e6), 0, 1, 1);
        }
        assertEquals(alone, disturbed, "a second instance gave other assessments");
    }

    @Test
    final void restartsBitForBit() {
        ModelProblem problem = problem().nonlinear();
        ConvergenceCriterion saving = create();
        ConvergenceCriterion lost = create();
        ConvergenceDriver unbroken = driver(create());
        ConvergenceDriver continued = driver(saving);
        ConvergenceDriver resumed = driver(lost);
        List.of(unbroken, continued, resumed).forEach(driver -> solveWindows(driver, problem, 0, 4, 0.5, 1));
        ConvergenceCriterion loaded = create();
        loaded.load(saved(saving).reader());
        resumed.resumeWith(loaded);
        List<String> expected = solveWindows(unbroken, problem, 4, 8, 0.5, 1);
        assertEquals(expected, solveWindows(continued, problem, 4, 8, 0.5, 1), "saving changed the assessments");
        assertEquals(expected, solveWindows(resumed, problem, 4, 8, 0.5, 1), "the saved state is incomplete");
    }

    private ConvergenceCriterion create() {
        return create(context());
    }

    private ConvergenceCriterion create(TestContext context) {
        ConvergenceCriterion criterion = provider().create(context);
        open.add(criterion);
        return criterion;
    }

    private double tolerance() {
        return provider().defaultTolerance();
    }

    private ConvergenceDriver driver(ConvergenceCriterion criterion) {
        return new ConvergenceDriver(criterion, tolerance(), MAX_ITERATIONS);
    }

    private ModelProblem problem() {
        return new ModelProblem(random, 0.5).field("force", 4, 100).field("displacement", 3, 0.01);
    }

    private UnaryOperator<double[]> withNoise(UnaryOperator<double[]> h, double amplitude) {
        return x -> Arrays.stream(h.apply(x))
                .map(value -> value + random.nextDouble(-amplitude, amplitude))
                .toArray();
    }

    /** Solves the windows from one index up to another, and returns all their assessments as text. */
    private List<String> solveWindows(
            ConvergenceDriver driver, ModelProblem problem, int from, int to, double... fractions) {
        List<String> assessments = new ArrayList<>();
        for (int window = from; window < to; window++) {
            Layout layout = problem.window(window, fractions);
            ConvergenceDriver.Outcome outcome = driver.solve(layout, problem.map(layout));
            assertSolved(outcome, layout, problem.solution(layout));
            outcome.assessments().forEach(assessment -> assessments.add(describe(assessment)));
        }
        return assessments;
    }

    private void assertSolved(ConvergenceDriver.Outcome outcome, Layout layout, double... solution) {
        assertAccepted(outcome);
        assertAccurate(outcome, layout.blocks(), solution);
    }

    private void assertAccurate(ConvergenceDriver.Outcome outcome, List<Layout.Block> samples, double[] solution) {
        double[] errors = Vectors.minus(outcome.solution(), solution);
        for (Layout.Block block : samples) {
            double error = Vectors.norm(errors, block.offset(), block.size());
            double norm = Vectors.norm(solution, block.offset(), block.size());
            assertTrue(
                    !testsFields() || error <= MARGIN * tolerance() * norm,
                    () -> "the window was accepted after " + outcome.iterations() + " iterations, but block "
                            + block.index() + " has a relative error of " + error / norm + " at a tolerance of "
                            + tolerance());
        }
    }

    private static void assertAccepted(ConvergenceDriver.Outcome outcome) {
        assertTrue(
                outcome.verdict().accepts(),
                "a solved window was not accepted after " + outcome.iterations() + " iterations");
    }

    /** H(x) = u + factor (x − u). */
    private static UnaryOperator<double[]> contraction(double[] u, double factor) {
        return x -> IntStream.range(0, u.length)
                .mapToDouble(i -> u[i] + factor * (x[i] - u[i]))
                .toArray();
    }

    private static Layout scalarWindow(int index, double startValue) {
        return Layout.of(index, 1).withField("u", new double[] {startValue}, 1);
    }

    private static String describe(Assessment assessment) {
        return assessment.verdict() + " "
                + assessment.probe().map(Arrays::toString).orElse("")
                + assessment.measurements().stream()
                        .map(one -> List.of(
                                one.field(), one.sample(), one.limit(), one.absoluteError(), one.relativeError()))
                        .toList();
    }
}
