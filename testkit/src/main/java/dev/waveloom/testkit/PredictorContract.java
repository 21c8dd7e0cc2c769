package dev.waveloom.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Predictor;
import dev.waveloom.api.acceleration.PredictorProvider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * The requirements on every predictor: guesses that are finite and keep a steady state, whatever the windows and grids,
 * and lent arrays that are neither changed nor kept. {@link #exactDegree()} asks for accuracy.
 */
public abstract class PredictorContract extends PluginContract<PredictorProvider> {
    private static final double[] GRID = {0.25, 0.6, 1};

    private final List<Predictor> open = new ArrayList<>();

    /** For subclasses. */
    protected PredictorContract() {
        super(PredictorProvider.class);
    }

    /** The degree of the polynomials in time that it continues exactly after ten equal windows; 0 by default. */
    protected int exactDegree() {
        return 0;
    }

    @AfterEach
    final void closePredictors() {
        open.forEach(Predictor::close);
    }

    @Test
    final void keepsASteadyState() {
        Predictor predictor = create();
        double[] steady = Vectors.random(random, 4);
        for (int window = 0; window < 12; window++) {
            Layout layout = Layout.of(window, 1).withField("u", steady.clone(), GRID);
            double[] solution = held(layout);
            assertArrayEquals(solution, predict(predictor, layout), 1e-9, "the guess leaves a steady state");
            accept(predictor, layout, solution);
        }
    }

    @Test
    final void continuesPolynomials() {
        Predictor predictor = create();
        for (int window = 0; window <= 10; window++) {
            double start = 0.1 * window;
            Layout layout = Layout.of(start, 0.1).withField("u", new double[] {polynomial(start)}, GRID);
            double[] solution =
                    Arrays.stream(GRID).map(at -> polynomial(start + 0.1 * at)).toArray();
            double[] guess = predict(predictor, layout);
            if (window == 10) {
                assertArrayEquals(solution, guess, 1e-7, "the guess misses a polynomial of degree " + exactDegree());
            }
            accept(predictor, layout, solution);
        }
    }

    @Test
    final void copesWithAChangeAfterSteadyWindows() {
        Predictor predictor = create();
        for (int window = 0; window < 12; window++) {
            Layout layout = Layout.of(window, 1).withField("u", Vectors.constant(2, window <= 6 ? 0 : 1), 1);
            predict(predictor, layout);
            accept(predictor, layout, Vectors.constant(2, window < 6 ? 0 : 1));
        }
    }

    @Test
    final void copesWithSeveralFieldsOfWhichOneIsZero() {
        runWindows(create(), problem().field("zero", 2, 0), 0, 12, GRID);
    }

    @Test
    final void copesWithWindowsThatShrinkAndGrow() {
        Predictor predictor = create();
        ModelProblem problem = problem();
        double start = 0;
        for (double size : new double[] {0.1, 0.1, 0.001, 0.2, 0.2, 0.05, 0.4, 0.1}) {
            predict(predictor, problem.layout(start, 2 * size, GRID));
            Layout layout = problem.layout(start, size, GRID);
            predict(predictor, layout);
            accept(predictor, layout, problem.solution(layout));
            start += size;
        }
    }

    @Test
    final void followsAChangeOfTheTimeGrid() {
        Predictor predictor = create();
        ModelProblem problem = problem();
        double[][] grids = {{0.5, 1}, {0.3, 0.7, 0.8, 1}, {1}, GRID};
        for (int change = 1; change < grids.length; change++) {
            int window = 4 * change - 1;
            runWindows(predictor, problem, window - 3, window, grids[change - 1]);
            Layout from = problem.window(window, grids[change - 1]);
            Layout to = problem.window(window, grids[change]);
            predict(predictor, from);
            if (!predictor.regrid(FixedPointDriver.regrid(from, to))) {
                predictor = create();
            }
            accept(predictor, to, problem.solution(to));
        }
        runWindows(predictor, problem, 12, 14, GRID);
    }

    @Test
    final void sharesNothingBetweenInstances() {
        ModelProblem problem = problem();
        Object[] first = runWindows(create(), problem, 0, 6, GRID);
        assertArrayEquals(first, runWindows(create(), problem, 0, 6, GRID), "a second instance gave other guesses");
    }

    @Test
    final void restartsBitForBit() {
        ModelProblem problem = problem();
        Predictor unbroken = create();
        Predictor saving = create();
        Predictor resumed = create();
        runWindows(unbroken, problem, 0, 7, GRID);
        runWindows(saving, problem, 0, 7, GRID);
        resumed.load(saved(saving).reader());
        Object[] expected = runWindows(unbroken, problem, 7, 14, GRID);
        assertArrayEquals(expected, runWindows(saving, problem, 7, 14, GRID), "saving changed the guesses");
        assertArrayEquals(expected, runWindows(resumed, problem, 7, 14, GRID), "the saved state is incomplete");
    }

    private Predictor create() {
        Predictor predictor = provider().create(context());
        open.add(predictor);
        return predictor;
    }

    private ModelProblem problem() {
        return new ModelProblem(random, 0).field("force", 4, 1000).field("displacement", 3, 0.01);
    }

    private double polynomial(double time) {
        return Math.pow((1 + time) / 2, exactDegree());
    }

    /** Runs the windows from one index up to another, and returns the guesses. */
    private static Object[] runWindows(
            Predictor predictor, ModelProblem problem, int from, int to, double... fractions) {
        List<double[]> guesses = new ArrayList<>();
        for (int window = from; window < to; window++) {
            Layout layout = problem.window(window, fractions);
            guesses.add(predict(predictor, layout));
            accept(predictor, layout, problem.solution(layout));
        }
        return guesses.toArray();
    }

    private static double[] predict(Predictor predictor, Layout layout) {
        double[] held = held(layout);
        double[] x = held.clone();
        predictor.predict(layout, x);
        Vectors.assertFinite(x, "the guess");
        assertArrayEquals(held, held(layout), "a start value was changed");
        double[] guess = x.clone();
        Arrays.fill(x, Double.NaN);
        return guess;
    }

    private static void accept(Predictor predictor, Layout layout, double[] solution) {
        Vectors.lend(solution, "the solution", lent -> predictor.accept(layout, lent));
        layout.fields().forEach(field -> Arrays.fill(field.startValue(), Double.NaN));
    }

    private static double[] held(Layout layout) {
        double[] x = new double[layout.size()];
        layout.hold(x);
        return x;
    }
}
