package dev.waveloom.acceptance.robustness;

import static dev.waveloom.acceptance.robustness.Runs.interruptedAfter;
import static dev.waveloom.acceptance.robustness.Runs.nonlinear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Window;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.core.internal.plugin.PluginKind;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A resumed run ends in the same bits, in every result file, as one that was never broken off. */
class RestartTest {
    private final RecordingListener transcript = new RecordingListener();

    @TempDir
    Path whole;

    @TempDir
    Path broken;

    static Stream<String> predictors() {
        return PluginCatalog.load(List.of()).names(PluginKind.PREDICTOR).stream();
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.ALL)
    void everyAcceleratorInEveryScheme(AcceleratorSetup method) throws IOException {
        // In solvers without inertia the last sample says nothing of the others, and rQN-WI looks at that alone.
        String measure = method.accelerator().equals("rqn-wi") ? "window-end" : "every-sample";
        assertResumes(7, () -> method.on(nonlinear("coupling.measure=" + measure)));
    }

    /** Without its history, quasi-Newton takes its first step blind, and here that multiplies the error by 25. */
    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void aStronglyCoupledCaseKeepsItsHistory(AcceleratorSetup method) throws IOException {
        assertResumes(
                6,
                () -> Cases.with(
                        method.on(FormulaSolver.fixedPoint(
                                new double[] {1}, (t, x) -> new double[] {-50 * x[0] + 51 * (1 + t)})),
                        "time.window=0.1",
                        "output.restart-every=5",
                        "coupling={on-failure='continue',max-iterations=10}"));
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void stepsAndWindowsThatChange(AcceleratorSetup method) throws IOException {
        assertResumes(
                7,
                () -> Cases.with(
                        method.on(FormulaSolver.couple(FormulaSolver.echo(1, 2), restless())),
                        "time={end=2,window=0.1,min-window=0.02,max-window=0.2}",
                        "probes.x={field='x',at=[0]}",
                        "output.restart-every=3",
                        "coupling.on-failure=shrink"));
    }

    @ParameterizedTest
    @MethodSource("predictors")
    void everyPredictor(String predictor) throws IOException {
        assertResumes(10, () -> nonlinear("predictor.type=" + predictor, "acceleration.type=qn-wi", "time.end=1.5"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "acceleration={type='iqn-ils',reuse=4,backend='java',filter='qr1'}",
                "acceleration={type='iqn-ils',reuse=4,warm-start=false}",
                "acceleration={type='qn-wi',reuse=8,max-columns=7,scaling='none'}",
                "acceleration={type='auto',backend='nd4j'}",
                "predictor={type='polynomial',degree=3}",
                "interpolation={type='cubic',borrow=true}",
                "fields.x.mapping.type=rbf"
            })
    void optionsThatAddToTheState(String assignment) throws IOException {
        assertResumes(7, () -> nonlinear(assignment));
    }

    /** Seven increments through room for three leave nd4j's columns out of order, and that sets the order of a sum. */
    @Test
    void aHistoryInNd4jThatHasDroppedVectors() throws IOException {
        assertResumes(
                8,
                () -> Cases.of(
                        "heat-nonlinear.toml",
                        "time.end=5",
                        "solvers.left.cells=4",
                        "solvers.right.cells=4",
                        "output.restart-every=7",
                        "predictor={type='auto',backend='nd4j',memory=0.0004}"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "heat.toml | time.end=3 solvers.left.cells=4 solvers.right.cells=4",
                "heat.toml | time.end=3 solvers.left.cells=4 solvers.right.cells=4 solvers.left.integrator=sdc"
                        + " solvers.right.integrator=trapezoidal",
                "heat-nonlinear.toml | time.end=3 solvers.left.cells=4 solvers.right.cells=4",
                "heat-adaptive.toml | time.end=2.5 time.max-window=0.5 solvers.left.cells=4 solvers.right.cells=4",
                "heat-strips.toml | solvers.left.cells=5 solvers.middle.cells=5 solvers.right.cells=5"
                        + " coupling.scheme=parallel-implicit",
                "oscillator.toml | time.end=0.2",
                "oscillator.toml | time.end=0.2 solvers.left.integrator=newmark"
                        + " solvers.right.integrator=generalized-alpha",
                "tube.toml | time.end=0.08",
                "flap.toml | time.end=0.04"
            })
    void everyBundledSolver(String example, String assignments) throws IOException {
        assertResumes(3, () -> Cases.of(example, assignments.split(" ")).set("output", "{restart-every=2,vtk=true}"));
        assertThat(ResultComparison.summary(broken).get("status").getAsString()).isEqualTo("converged");
    }

    /** The end cuts the last window short, falls between two restart files, or comes before the first window's. */
    @ParameterizedTest
    @ValueSource(doubles = {0.6, 0.7, 0.75, 0.05, 1.2})
    void aFinishedRunIsExtended(double end) throws IOException {
        Cases.converged(nonlinear().out(whole));
        Cases.converged(nonlinear("time.end=" + end).out(broken));

        Cases.converged(nonlinear().out(broken).resume());

        ResultComparison.assertSame(broken, whole);
    }

    @Test
    void resumingAFinishedRunKeepsItsSolversFigures() throws IOException {
        Supplier<Simulation> run = () -> Cases.of("oscillator.toml", "time.end=0.1", "output.restart-every=2");
        Cases.converged(run.get().out(whole));
        Cases.converged(run.get().out(broken));

        Cases.converged(run.get().out(broken).resume().listener(transcript));

        assertThat(transcript.windows).isEmpty();
        ResultComparison.assertSame(broken, whole);
    }

    @Test
    void aDamagedFileFallsBackOnTheOneBefore() throws IOException {
        Cases.converged(nonlinear().out(whole));
        interruptedAfter(7, nonlinear().out(broken));
        Files.writeString(ResultComparison.restartFiles(broken).get(1), "");

        Cases.converged(nonlinear().out(broken).resume().listener(transcript));

        assertThat(transcript.plan).contains("resumes at t = 0.3");
        assertThat(transcript.warnings)
                .singleElement()
                .asString()
                .contains("window-000006.restart is damaged", "falling back on restart/window-000003.restart");
        ResultComparison.assertSame(broken, whole);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time.window=0.2 | time.window: was 0.1 in the run to resume, and is now 0.2",
                "coupling.tolerance=1e-6 | coupling.tolerance: was 1.0E-4",
                "acceleration.type=aitken | acceleration.type: was auto",
                "fields.x.tolerance=1e-6 | fields.x.tolerance: was left out",
                "probes.x.at=[1] | probes.x.at: was [0.0]",
                "time.end=0.5 | time.end: the run to resume has already reached t = 0.6"
            })
    void aChangedCaseIsRefusedAndChangesNothing(String assignment, String message) throws IOException {
        interruptedAfter(7, nonlinear().out(broken));
        var before = ResultComparison.files(broken);

        assertThatThrownBy(nonlinear(assignment).out(broken).resume()::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(message, "--overwrite");

        assertThat(ResultComparison.files(broken)).isEqualTo(before);
    }

    @Test
    void aCaseThatSpellsOutItsDefaultsHasNotChanged() {
        interruptedAfter(7, nonlinear().out(broken));

        Cases.converged(nonlinear("coupling.tolerance=0.0001", "acceleration.type=AUTO", "output.restart-every=5")
                .out(broken)
                .resume()
                .listener(transcript));

        assertThat(transcript.windows).hasSize(6);
    }

    @Test
    void refusesAResultFileThatHasLostRows() throws IOException {
        interruptedAfter(7, nonlinear().out(broken));
        Files.writeString(broken.resolve("probes/x.csv"), "time,value\n");

        assertThatThrownBy(nonlinear().out(broken).resume()::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("x.csv", "has lost rows");
        assertThat(ResultComparison.summary(broken).get("windows").getAsInt()).isEqualTo(6);
    }

    @Test
    void aSolverThatCannotRestartIsNamedAtTheStart() {
        FormulaSolver forgetful = new FormulaSolver("x", "y", new double[4], (t, x) -> x) {
            @Override
            public boolean canRestart() {
                return false;
            }

            @Override
            public void advance(Window window) {
                assertThat(transcript.warnings)
                        .singleElement()
                        .asString()
                        .contains("solver 'first' cannot be restarted");
                super.advance(window);
            }
        };

        Cases.converged(nonlinear().solver("first", forgetful).out(broken).listener(transcript));

        assertThat(broken.resolve("restart")).doesNotExist();
    }

    @Test
    void aRunThatFailedGoesOnOnceItsSolverIsMended() throws IOException {
        FormulaSolver failing = new FormulaSolver("x", "y", new double[] {1, 2, 3, 4}, (t, x) -> {
            if (t > 0.8) {
                throw new IllegalStateException("the licence has run out");
            }
            return x;
        });
        Cases.converged(nonlinear().out(whole));
        nonlinear().solver("first", failing.withSteps(2)).out(broken).run();
        assertThat(broken.resolve("failure.log")).exists();

        Cases.converged(nonlinear().out(broken).resume());

        ResultComparison.assertSame(broken, whole);
    }

    @Test
    void whatWentWrongBeforeTheBreakIsNotForgotten() throws IOException {
        Supplier<Simulation> run = () -> nonlinear("coupling.on-failure=continue", "coupling.max-iterations=2");
        interruptedAfter(7, run.get().out(broken));
        Files.writeString(ResultComparison.restartFiles(broken).get(1), "");
        interruptedAfter(10, run.get().out(broken).resume());

        Result result = run.get().out(broken).resume().run();

        assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(result.message()).contains("12 of 12 windows", "window 1 ");
        assertThat(ResultComparison.summary(broken).get("warnings").toString()).contains("is damaged");
    }

    @Test
    void withNoRestartFileItBeginsAgainOrIsRefused() {
        interruptedAfter(2, nonlinear().out(broken));
        Cases.converged(nonlinear().out(broken).resume().listener(transcript));
        assertThat(transcript.warnings).singleElement().asString().contains("begins at its start");

        assertThatThrownBy(FormulaSolver.fixedPoint(new double[1], (t, x) -> x)
                        .out(whole)
                        .resume()::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("output.restart-every", "no restart file");
    }

    /** Breaks a run off after a window that is not saved, so that rows must be taken back. */
    private void assertResumes(int windows, Supplier<Simulation> run) throws IOException {
        run.get().out(whole).run();
        interruptedAfter(windows, run.get().out(broken));

        run.get().out(broken).resume().listener(transcript).run();

        assertThat(transcript.windows.get(0).window()).isBetween(2, windows);
        ResultComparison.assertSame(broken, whole);
    }

    /** Changes its steps from window to window, and rejects large windows for a while. */
    private static FormulaSolver restless() {
        return new FormulaSolver("y", "x", new double[] {1, 2}, (t, y) ->
                new double[] {2 + Math.sin(3 * t) - y[1] / 2, 2 + t - y[0] / 3}) {
            @Override
            public OptionalInt steps() {
                return OptionalInt.empty();
            }

            @Override
            public void advance(Window window) {
                if (window.start() > 0.3 && window.start() < 0.8 && window.size() > 0.06) {
                    throw new InputRejectedException("the window is too large");
                }
                withSteps(2 + (int) (23 * window.start()) % 3);
                super.advance(window);
            }
        };
    }
}
