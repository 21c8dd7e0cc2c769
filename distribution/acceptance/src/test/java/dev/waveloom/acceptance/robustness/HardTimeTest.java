package dev.waveloom.acceptance.robustness;

import static dev.waveloom.acceptance.FormulaSolver.couple;
import static dev.waveloom.acceptance.FormulaSolver.echo;
import static dev.waveloom.acceptance.FormulaSolver.fixedPoint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Windows, steps and start values that have tripped up the users of other coupling libraries. */
class HardTimeTest {
    private static final double[] ZERO = {0};
    private static final double[] ONE = {1};

    private final RecordingListener transcript = new RecordingListener();

    @ParameterizedTest
    @CsvSource({
        "serial-implicit, 0, 5, 0.01, 500",
        "parallel-implicit, 0, 5, 0.01, 500",
        "serial-explicit, 0, 5, 0.01, 500",
        "parallel-explicit, 0, 5, 0.01, 500",
        "serial-implicit, 0, 1, 0.3333333333, 3",
        "serial-implicit, 1e6, 1000000.7, 0.1, 7",
        "serial-implicit, -0.3, 0.3, 0.1, 6",
        "serial-implicit, 0, 3e-9, 1e-10, 30",
        "serial-implicit, 0, 1, 0.3, 4",
        "serial-implicit, 0, 1, 7, 1"
    })
    void leavesNoSliverOfALastWindow(String scheme, double start, double end, double window, int windows) {
        Result result = Cases.converged(fixedPoint(ONE, (t, x) -> ONE)
                .set("coupling.scheme", scheme)
                .set("time", "{start=" + start + ",end=" + end + ",window=" + window + "}"));

        assertThat(result.windows()).isEqualTo(windows);
        assertThat(result.end()).isEqualTo(end);
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.ALL)
    void aReadOutsideTheWindowFailsAndGivesTheRange(AcceleratorSetup method) {
        FormulaSolver greedy = new FormulaSolver("y", "x", ZERO, (t, y) -> ONE) {
            private int passes;

            @Override
            public void advance(Window window) {
                if (++passes == 2 || !method.isImplicit()) {
                    window.read(input, 0.15, new double[1]);
                }
                super.advance(window);
            }
        };

        Result result =
                method.on(couple(echo(0), greedy)).set("time.window", 0.1).run();

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("solver 'second'", "t = 0.15", "from 0 to 0.1");
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.ALL)
    void eachSolverSubcyclesWhenItNeedsTo(AcceleratorSetup method, @TempDir Path out) {
        FormulaSolver first = subcycling("x", "y", (t, x) -> new double[] {t + (x[0] - t) / 4}, t -> t < 0.5);
        FormulaSolver second = subcycling("y", "x", (t, y) -> new double[] {t + (y[0] - t) / 4}, t -> t >= 0.5);
        Simulation simulation = Cases.with(
                method.on(couple(first, second)),
                "time.window=0.1",
                "probes.x={field='x',at=[0]}",
                "probes.y={field='y',at=[0]}");

        Result result = Cases.converged(simulation.out(out));

        int samples = method.keepsWaveforms() ? 1 + 5 * 100 + 5 : 1 + 10;
        assertThat(Cases.rows(out.resolve("probes/x.csv"))).hasSize(samples);
        assertThat(Cases.rows(out.resolve("probes/y.csv"))).hasSize(samples);
        assertThat(result.number("probes.x.final")).isCloseTo(1, within(method.isImplicit() ? 1e-4 : 0.05));
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.ALL)
    void theWindowControlHearsEverySolver(AcceleratorSetup method) {
        Simulation simulation =
                couple(wary("x", "y", t -> t >= 0.2 && t < 0.3), wary("y", "x", t -> t >= 0.7 && t < 0.8));

        Cases.converged(Cases.with(method.on(simulation), "time.window=0.1", "coupling.on-failure=shrink")
                .listener(transcript));

        List<WindowReport> small = transcript.windows.stream()
                .filter(window -> window.end() - window.start() < 0.03)
                .toList();
        assertThat(small).anyMatch(window -> window.start() < 0.3).anyMatch(window -> window.start() >= 0.7);
        assertThat(transcript.last().end()).isEqualTo(1);
    }

    @Test
    void refusesADegreeThatTheStepsCannotCarry() {
        Simulation cubic = fixedPoint(ZERO, (t, x) -> new double[] {t * t * t}).set("interpolation.type", "cubic");

        assertThatThrownBy(cubic::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("interpolation.type", "at least 3 steps", "has 1 from solver");
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 0.5", "3, 3, 0.125", "7, 3, 0.125"})
    void theDefaultTakesTheHighestDegreeAndSaysWhich(int steps, int degree, double expected) {
        List<Double> read = new ArrayList<>();
        FormulaSolver cube = new FormulaSolver("y", "x", ZERO, (t, y) -> new double[] {t * t * t}).withSteps(steps);

        Cases.converged(couple(readingAt(0.5, read), cube).listener(transcript));

        assertThat(read.get(read.size() - 1)).isCloseTo(expected, within(1e-5));
        assertThat(transcript.plan).anyMatch(line -> line.startsWith("x: second to first, degree " + degree));
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void resamplesWhenTheGridChangesBetweenIterations(AcceleratorSetup method, @TempDir Path out) {
        FormulaSolver restless = new FormulaSolver("y", "x", ONE, (t, y) -> y) {
            private int passes;

            @Override
            public OptionalInt steps() {
                return OptionalInt.empty();
            }

            @Override
            public void advance(Window window) {
                for (double time : passes++ % 2 == 0 ? new double[] {0.5, 1} : new double[] {0.3, 0.7, 1}) {
                    window.write(output, time, new double[] {1 + 2 * time});
                }
            }
        };

        Cases.converged(method.on(couple(echo(1), restless)).out(out));

        if (method.accelerator().equals("none")) {
            assertThat(Cases.rows(out.resolve("iterations.csv")))
                    .filteredOn(row ->
                            row.get("field").equals("x") && row.get("iteration").equals("2"))
                    .singleElement()
                    .matches(row -> Double.parseDouble(row.get("residual")) < 1e-14);
        }
    }

    @ParameterizedTest
    @CsvSource({"serial-implicit, true, 1.05", "parallel-implicit, true, 1.05", "serial-implicit, false, 0.55"})
    void takesTheStartValueFromTheSolverOrWarns(String scheme, boolean given, double expected) {
        List<Double> read = new ArrayList<>();
        FormulaSolver line = new FormulaSolver("y", "x", ONE, (t, y) -> new double[] {1 + t}) {
            @Override
            public void startValues(StartValues values) {
                if (given) {
                    super.startValues(values);
                }
            }
        };

        Cases.converged(couple(readingAt(0.05, read), line)
                .set("time", "{end=0.1,window=0.1}")
                .set("coupling.scheme", scheme)
                .listener(transcript));

        assertThat(read.get(read.size() - 1)).isCloseTo(expected, within(1e-4));
        assertThat(transcript.warnings)
                .hasSize(given ? 0 : 1)
                .allMatch(warning -> warning.contains("solver 'second' gave no start value for field 'x'"));
    }

    private static FormulaSolver readingAt(double time, List<Double> read) {
        return new FormulaSolver("x", "y", ZERO, (t, x) -> x) {
            @Override
            public void advance(Window window) {
                double[] value = new double[1];
                window.read(input, time, value);
                read.add(value[0]);
                super.advance(window);
            }
        };
    }

    /** Takes 100 steps in the windows that start at some times, and one in the others. */
    private static FormulaSolver subcycling(
            String reads, String writes, FormulaSolver.Formula formula, DoublePredicate stiff) {
        return new FormulaSolver(reads, writes, ZERO, formula) {
            @Override
            public OptionalInt steps() {
                return OptionalInt.empty();
            }

            @Override
            public void advance(Window window) {
                withSteps(stiff.test(window.start()) ? 100 : 1);
                super.advance(window);
            }
        };
    }

    /** Rejects a large window that starts at some times. */
    private static FormulaSolver wary(String reads, String writes, DoublePredicate stiff) {
        return new FormulaSolver(reads, writes, ONE, (t, values) -> new double[] {1 + t + values[0] / 10}) {
            @Override
            public void advance(Window window) {
                if (stiff.test(window.start()) && window.size() > 0.03) {
                    throw new InputRejectedException("the window is too large");
                }
                super.advance(window);
            }
        };
    }
}
