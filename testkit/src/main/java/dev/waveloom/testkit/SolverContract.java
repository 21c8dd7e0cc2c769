package dev.waveloom.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.waveloom.api.interpolation.Samples;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverProvider;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * The requirements on every solver, above all that a restored window repeats exactly. Every test also checks what {@link
 * SolverDriver} does. Override {@link #input} and {@link #windowSize()} if the defaults make no sense in your physics, and
 * {@link #context()} if the solver builds its ports from bindings.
 */
public abstract class SolverContract extends PluginContract<SolverProvider> {
    private static final int WINDOWS = 4;

    /** For subclasses. */
    protected SolverContract() {
        super(SolverProvider.class);
    }

    /** The length of a window; 0.01 by default. */
    protected double windowSize() {
        return 0.01;
    }

    /**
     * One element of an input at a time. By default all rise smoothly from 0 at t = 0, and stay below 0.001. The solver
     * must also accept values that are 1% larger.
     */
    protected double input(Port port, int index, double time) {
        return 5e-4 * (1 - Math.cos(0.2 * time / windowSize()));
    }

    @Test
    final void declaresDistinctPorts() {
        try (SolverDriver driver = start(create())) {
            Set<String> seen = new HashSet<>();
            for (Port port : driver.ports()) {
                assertTrue(seen.add(port + " on " + port.mesh()), port + " is declared twice");
            }
            assertTrue(!seen.isEmpty(), "the solver has no port");
        }
    }

    @Test
    final void writesAsManySamplesAsItAnnounces() {
        Solver solver = create();
        try (SolverDriver driver = start(solver)) {
            for (Map<String, Samples> window : run(driver, 2, unused -> {})) {
                solver.steps()
                        .ifPresent(steps -> window.forEach((name, samples) ->
                                assertEquals(steps, samples.count() - 1, "the samples of '" + name + "'")));
            }
            solver.finish();
        }
    }

    @Test
    final void repeatsARestoredWindow() {
        try (SolverDriver driver = start(create())) {
            for (int window = 0; window < WINDOWS; window++) {
                Map<String, Samples> first = driver.advance(windowSize(), this::input);
                driver.reject();
                assertSameBits(first, driver.advance(windowSize(), this::input), "repeating window " + (window + 1));
                driver.accept();
            }
        }
    }

    @Test
    final void forgetsARejectedInput() {
        assertResultsUnchangedBy("a rejected pass with another input", driver -> {
            double start = driver.time();
            driver.advance(
                    windowSize(),
                    (port, index, time) -> input(port, index, time) * (1 + 0.01 * (time - start) / windowSize()));
            driver.reject();
        });
    }

    @Test
    final void repeatsARejectedWindowAtASmallerSize() {
        assertResultsUnchangedBy("a rejected pass across a longer window", driver -> {
            driver.advance(2 * windowSize(), this::input);
            driver.reject();
        });
    }

    @Test
    final void recoversFromAnInterruptedPass() {
        assumeFalse(provider().startsProgram(), "a pass of an external program cannot be interrupted from this test");
        assertResultsUnchangedBy("a pass that threw", driver -> {
            double late = driver.time() + 0.7 * windowSize();
            try {
                driver.advance(windowSize(), (port, index, time) -> {
                    if (time > late) {
                        throw new InputRejectedException("the pass is interrupted");
                    }
                    return input(port, index, time);
                });
            } catch (InputRejectedException expected) {
                // A solver that reads only early in the window finishes the pass instead.
            }
            driver.reject();
        });
    }

    @Test
    final void restartsBitForBit() {
        List<Map<String, Samples>> expected = undisturbed().subList(2, WINDOWS);
        Solver saving = create();
        MemoryState state;
        double time;
        try (SolverDriver driver = start(saving)) {
            run(driver, 2, unused -> {});
            saving.domain()
                    .ifPresent(domain -> domain.values().forEach((name, values) -> Vectors.assertFinite(values, name)));
            state = saved(saving);
            time = driver.time();
            assertSameBits(expected, run(driver, WINDOWS - 2, unused -> {}), "domain and save");
        }
        Solver resumed = create();
        try (SolverDriver driver = SolverDriver.start(resumed, time)) {
            resumed.load(state.reader());
            assertSameBits(expected, run(driver, WINDOWS - 2, unused -> {}), "a restart");
        }
    }

    @Test
    final void closesInTheMiddleOfAWindow() {
        SolverDriver driver = start(create());
        try {
            driver.advance(windowSize(), this::input);
        } finally {
            assertTimeoutPreemptively(Duration.ofSeconds(30), driver::close, "close must return within seconds");
        }
    }

    private Solver create() {
        return provider().create(context());
    }

    private SolverDriver start(Solver solver) {
        return SolverDriver.start(solver, context().startTime());
    }

    /** Runs and accepts some windows, each after a disturbance, and returns what they wrote. */
    private List<Map<String, Samples>> run(SolverDriver driver, int windows, Consumer<SolverDriver> disturbance) {
        List<Map<String, Samples>> written = new ArrayList<>();
        for (int window = 0; window < windows; window++) {
            disturbance.accept(driver);
            written.add(driver.advance(windowSize(), this::input));
            driver.accept();
        }
        return written;
    }

    private List<Map<String, Samples>> undisturbed() {
        try (SolverDriver driver = start(create())) {
            return run(driver, WINDOWS, unused -> {});
        }
    }

    private void assertResultsUnchangedBy(String what, Consumer<SolverDriver> disturbance) {
        List<Map<String, Samples>> expected = undisturbed();
        try (SolverDriver driver = start(create())) {
            assertSameBits(expected, run(driver, WINDOWS, disturbance), what);
        }
    }

    private static void assertSameBits(
            List<Map<String, Samples>> expected, List<Map<String, Samples>> actual, String cause) {
        for (int window = 0; window < expected.size(); window++) {
            assertSameBits(expected.get(window), actual.get(window), cause);
        }
    }

    private static void assertSameBits(Map<String, Samples> expected, Map<String, Samples> actual, String cause) {
        expected.forEach((name, samples) -> {
            Samples other = Objects.requireNonNull(actual.get(name), name);
            String message = "'" + name + "' differs after " + cause + ", so some state is not restored";
            assertEquals(samples.count(), other.count(), message);
            for (int k = 1; k < samples.count(); k++) {
                assertEquals(samples.time(k), other.time(k), message);
                assertArrayEquals(samples.values(k), other.values(k), message + " (t = " + samples.time(k) + ")");
            }
        });
    }
}
