package dev.waveloom.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.window.WindowController;
import dev.waveloom.api.window.WindowControllerProvider;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * The requirements on every window controller: it asks for possible sizes whatever the fields and the iteration counts, and
 * recovers from a retry. Every test also checks what {@link WindowControllerDriver} does.
 */
public abstract class WindowControllerContract extends PluginContract<WindowControllerProvider> {
    private static final double MIN_WINDOW = 0.001;
    private static final double FIRST_WINDOW = 0.05;
    private static final double MAX_WINDOW = 1;
    private static final Mesh LINE = Mesh.of("line", 2, 0, 0, 0.5, 0, 1, 0);

    private final List<WindowController> open = new ArrayList<>();
    private final double[] phases = Vectors.random(random, 6);
    private final int[] iterationCounts = random.ints(60, 1, 20).toArray();

    /** For subclasses. */
    protected WindowControllerContract() {
        super(WindowControllerProvider.class);
    }

    @AfterEach
    final void closeControllers() {
        open.forEach(WindowController::close);
    }

    @Test
    final void followsSmoothFieldsWithoutAWarning() {
        TestContext context = limited();
        WindowControllerDriver driver = driver(create(context), context, waves(1, 1, 0.3, 0.7, 1));
        for (int window = 0; window < 20; window++) {
            driver.accept(context.targetIterations());
        }
        assertEquals(List.of(), context.warnings(), "a healthy case got a warning");
    }

    @Test
    final void copesWithOneSamplePerWindow() {
        run(driver(waves(1, 1, 1)), 0, 30);
    }

    @Test
    final void copesWithFieldsThatAreZeroOrSteady() {
        TestField zero = TestField.vector("force", LINE, (index, time) -> 0).withSamples(0.5, 1);
        TestField steady =
                TestField.scalar("temperature", LINE, (index, time) -> 300).withSamples(0.5, 1);
        run(driver(zero, steady), 0, 30);
    }

    @Test
    final void copesWithAJumpAfterSteadyWindows() {
        WindowControllerDriver driver = driver(TestField.scalar("temperature", LINE, (index, time) -> 0));
        run(driver, 0, 10);
        driver.setFields(TestField.scalar("temperature", LINE, (index, time) -> 1e6));
        run(driver, 10, 30);
    }

    @Test
    final void copesWithAnyUnits() {
        for (double unit : new double[] {1e-9, 1e9}) {
            TestContext context = context().withWindowLimits(unit * MIN_WINDOW, unit * MAX_WINDOW);
            TestField[] fields = waves(unit * unit, unit, 0.5, 1);
            run(new WindowControllerDriver(create(context), context, unit * FIRST_WINDOW, fields), 0, 30);
        }
    }

    @Test
    final void copesWithEqualLimits() {
        TestContext context = context().withWindowLimits(FIRST_WINDOW, FIRST_WINDOW);
        run(driver(create(context), context, waves(1, 1, 0.5, 1)), 0, 30);
    }

    @Test
    final void followsAChangeOfTheTimeGrid() {
        WindowControllerDriver driver = driver();
        double[][] grids = {{0.5, 1}, {0.3, 0.7, 0.8, 1}, {1}, {1e-6, 1}};
        for (int change = 0; change < grids.length; change++) {
            driver.setFields(waves(1, 1, grids[change]));
            run(driver, 4 * change, 4 * change + 4);
        }
    }

    /** A run may be resumed with a later end time, and then goes on from such a window. */
    @Test
    final void goesOnAfterAWindowThatWasFittedToTheEnd() {
        WindowControllerDriver driver = driver(waves(1, 1, 0.5, 1));
        run(driver, 0, 5);
        driver.accept(1e-6 * driver.size(), 1, true);
        run(driver, 5, 10);
    }

    @Test
    final void goesOnAfterWindowsThatFailed() {
        WindowControllerDriver driver = driver(waves(1, 1, 0.5, 1));
        for (int window = 0; window < 5; window++) {
            driver.acceptUnconverged();
        }
        run(driver, 5, 10);
    }

    /** Waveloom lets a retry go below the minimum, and leaves it to the controller to return to that. */
    @Test
    final void recoversFromRetries() {
        TestContext context = context().withWindowLimits(FIRST_WINDOW, MAX_WINDOW);
        WindowControllerDriver driver =
                driver(create(context), context, TestField.scalar("temperature", LINE, (index, time) -> 1));
        for (int retry = 0; retry < 4; retry++) {
            driver.retry();
        }
        for (int window = 0; window < 200; window++) {
            driver.accept(1);
        }
        assertTrue(
                driver.size() >= FIRST_WINDOW,
                "after 200 easy windows the size is still " + driver.size() + ", below the minimum of " + FIRST_WINDOW);
    }

    @Test
    final void keepsNoLentBuffer() {
        WindowControllerDriver other = driver(waves(1, 1, 0.5, 1));
        other.setStaleValue(0);
        assertEquals(
                run(driver(waves(1, 1, 0.5, 1)), 0, 20),
                run(other, 0, 20),
                "the sizes depend on what a lent buffer holds after the call; copy what is kept");
    }

    @Test
    final void sharesNothingBetweenInstances() {
        List<Double> alone = run(driver(waves(1, 1, 0.5, 1)), 0, 12);
        WindowControllerDriver driver = driver(waves(1, 1, 0.5, 1));
        List<Double> disturbed = new ArrayList<>();
        for (int window = 0; window < 12; window++) {
            disturbed.addAll(run(driver, window, window + 1));
            run(driver(waves(50, 0.1, 1)), 30 + window, 33 + window);
        }
        assertEquals(alone, disturbed, "a second instance gave other sizes");
    }

    @Test
    final void restartsBitForBit() {
        List<Double> expected = run(driver(waves(1, 1, 0.5, 1)), 0, 24);
        for (int saved : new int[] {1, 3, 8, 13, 19}) {
            TestContext context = limited();
            WindowController saving = create(context);
            WindowControllerDriver continued = driver(saving, context, waves(1, 1, 0.5, 1));
            WindowControllerDriver resumed = driver(waves(1, 1, 0.5, 1));
            run(continued, 0, saved);
            run(resumed, 0, saved);
            WindowController loaded = create(limited());
            loaded.load(saved(saving).reader());
            resumed.resumeWith(loaded);
            assertEquals(expected.subList(saved, 24), run(continued, saved, 24), "saving changed the sizes");
            assertEquals(expected.subList(saved, 24), run(resumed, saved, 24), "the saved state is incomplete");
        }
    }

    private TestContext limited() {
        return context().withWindowLimits(MIN_WINDOW, MAX_WINDOW);
    }

    private WindowController create(TestContext context) {
        WindowController controller = provider().create(context);
        open.add(controller);
        return controller;
    }

    private WindowControllerDriver driver(TestField... fields) {
        TestContext context = limited();
        return driver(create(context), context, fields);
    }

    private static WindowControllerDriver driver(
            WindowController controller, TestContext context, TestField... fields) {
        return new WindowControllerDriver(controller, context, FIRST_WINDOW, fields);
    }

    /** Oscillations that decay, so that their peak lies before a restart. */
    private TestField[] waves(double amplitude, double period, double... fractions) {
        TestField.Values wave = (index, time) ->
                amplitude * Math.sin(2 * Math.PI * (time / period + phases[index])) / (1 + 20 * time / period);
        return new TestField[] {
            TestField.scalar("temperature", LINE, wave).withSamples(fractions),
            TestField.vector("force", LINE, wave).withSamples(fractions)
        };
    }

    /** Accepts the windows from one index up to another, every eighth after a retry, and returns the sizes asked for. */
    private List<Double> run(WindowControllerDriver driver, int from, int to) {
        List<Double> sizes = new ArrayList<>();
        for (int window = from; window < to; window++) {
            if (window % 8 == 7) {
                driver.retry();
            }
            sizes.add(driver.accept(iterationCounts[window]));
        }
        return sizes;
    }
}
