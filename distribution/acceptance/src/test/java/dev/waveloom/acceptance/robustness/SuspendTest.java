package dev.waveloom.acceptance.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run that is asked to save and stop, as a job is before its time limit. */
class SuspendTest {
    @TempDir
    Path whole;

    @TempDir
    Path broken;

    @Test
    void aRunThatIsSuspendedInEveryWindowLosesNone() throws IOException {
        Cases.converged(unsaved().out(whole));
        for (int window = 1; window <= 12; window++) {
            Simulation simulation = unsaved().autosave().resume().out(broken);
            simulation.saveAndStop();
            Result result = simulation.run();

            assertThat(result.windows()).isEqualTo(window);
            assertThat(result.status()).isEqualTo(window < 12 ? Status.INTERRUPTED : Status.CONVERGED);
            assertThat(Thread.interrupted()).isFalse();
        }
        ResultComparison.assertSame(broken, whole);
    }

    @Test
    void aRunThatWritesNoRestartFilesGoesOn() {
        Simulation simulation = unsaved();
        simulation.saveAndStop();

        assertThat(Cases.converged(simulation).windows()).isEqualTo(12);
    }

    @Test
    void aCheckRefusesWhatTheRunWouldAndDeletesNothing() throws IOException {
        Runs.interruptedAfter(4, Runs.nonlinear().out(broken));
        Map<String, String> before = ResultComparison.files(broken);

        assertThatThrownBy(Runs.nonlinear().out(broken)::checkRestart).hasMessageContaining("unfinished run");
        assertThatThrownBy(Runs.nonlinear("time.window=0.2").out(broken).resume()::checkRestart)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("time.window");
        assertThat(Runs.nonlinear().out(broken).overwrite().checkRestart()).isEmpty();
        assertThat(ResultComparison.files(broken)).isEqualTo(before);
    }

    private static Simulation unsaved() {
        return Runs.nonlinear().omit("output.restart-every");
    }
}
