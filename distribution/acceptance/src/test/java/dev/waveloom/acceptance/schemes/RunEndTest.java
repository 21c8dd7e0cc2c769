package dev.waveloom.acceptance.schemes;

import static dev.waveloom.acceptance.schemes.ScriptedSolver.couple;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.api.solver.SolverLeftException;
import dev.waveloom.api.solver.Window;
import dev.waveloom.doctor.Doctor;
import dev.waveloom.doctor.result.DoctorResult;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who decides where windows and runs end. */
class RunEndTest {
    private static final String CASE = """
            time = { end = 1, window = 0.25 }
            fields.f = { from = "a", to = "b" }
            fields.u = { from = "b", to = "a" }
            probes.u = { field = "u" }
            coupling.tolerance = 1e-9
            """;

    private static ScriptedSolver first(Consumer<Window> before) {
        return withHook("u", "f", (t, x, u) -> t - 0.5 * u, before);
    }

    private static ScriptedSolver second(Consumer<Window> before) {
        return withHook("f", "u", (t, x, f) -> f, before);
    }

    private static ScriptedSolver withHook(
            String reads, String writes, ScriptedSolver.Formula formula, Consumer<Window> before) {
        return new ScriptedSolver(reads, writes, formula) {
            @Override
            public void advance(Window window) {
                before.accept(window);
                super.advance(window);
            }
        };
    }

    private static Consumer<Window> leavingAt(double time) {
        return window -> {
            if (window.start() >= time) {
                throw new SolverLeftException("it has finalized");
            }
        };
    }

    @Test
    void aRequestToStopCountsOnlyInThePassThatIsAccepted() {
        int[] passes = {0};
        Result result = Cases.converged(couple(
                CASE,
                first(window -> {
                    if (passes[0]++ == 0 || window.end() == 0.75) {
                        window.requestStop("the part has broken");
                    }
                }),
                second(window -> {})));
        assertThat(result.windows()).isEqualTo(3);
        assertThat(result.summary())
                .containsEntry("ended-early", "solver 'a' ended the run at t = 0.75: the part has broken");
    }

    @ParameterizedTest
    @ValueSource(strings = {"serial-implicit", "parallel-implicit", "serial-explicit", "parallel-explicit"})
    void aRunEndsWellOnlyIfAllLeaveTheSameWindow(String scheme) {
        BiFunction<Double, Double, Result> leaving = (a, b) -> couple(CASE, first(leavingAt(a)), second(leavingAt(b)))
                .set("coupling.scheme", scheme)
                .run();
        Result together = leaving.apply(0.5, 0.5);
        assertThat(together.status()).isEqualTo(Status.CONVERGED);
        assertThat(together.summary()).containsEntry("ended-early", "all solvers ('a', 'b') left at t = 0.5");
        for (Result apart : List.of(leaving.apply(0.5, 0.75), leaving.apply(0.75, 0.5), leaving.apply(0.0, 0.0))) {
            assertThat(apart.status()).isEqualTo(Status.FAILED);
            assertThat(apart.message()).contains("left: it has finalized");
        }
    }

    @Test
    void theFirstSolverIsGivenItsPartnersLastValues() {
        ScriptedSolver a = first(window -> {});
        Result result =
                Cases.converged(couple(CASE, a, second(window -> {})).set("coupling.scheme", "serial-explicit"));
        assertThat(a.last).containsExactly(result.number("probes.u.final")).isNotEqualTo(a.read.get(3));
    }

    @ParameterizedTest
    @CsvSource({"serial-implicit, 0.6666666667", "serial-explicit, 0.796875"})
    void aSolversStepsAreTheWindows(String scheme, double last, @TempDir Path out) {
        ScriptedSolver a = first(window -> {
            if (window.isOpenEnded()) {
                window.endAt(window.start() + (window.start() == 0 ? 0.125 : window.start()));
            }
        });
        Simulation simulation = couple(CASE.replace("window = 0.25", "window-from = 'a'"), a, second(window -> {}));
        Result result =
                Cases.converged(simulation.set("coupling.scheme", scheme).out(out));
        assertThat(Cases.column(out.resolve("windows.csv"), "end")).containsExactly(0.125, 0.25, 0.5, 1);
        assertThat(a.passes).hasSize((int) result.iterations());
        assertThat(result.number("probes.u.final")).isCloseTo(last, within(1e-8));
    }

    @Test
    void theDoctorExaminesASolverThatChoosesItsWindows() {
        ScriptedSolver a = first(window -> {
            if (window.isOpenEnded()) {
                window.endAt(window.start() + 0.125);
            }
        });
        DoctorResult found = Doctor.of(
                        couple(CASE.replace("window = 0.25", "window-from = 'a'"), a, second(window -> {})))
                .run();
        assertThat(found.faults()).isEmpty();
        assertThat(found.run().end()).isEqualTo(0.375);
    }

    @Test
    void aNumberOfWindowsTakesThePlaceOfTheEnd() {
        Result result = Cases.converged(
                couple(CASE.replace("end = 1", "max-windows = 3"), first(window -> {}), second(window -> {})));
        assertThat(result.end()).isEqualTo(0.75);
    }
}
