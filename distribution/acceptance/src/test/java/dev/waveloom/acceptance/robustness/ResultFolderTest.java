package dev.waveloom.acceptance.robustness;

import static dev.waveloom.acceptance.robustness.Runs.interruptedAfter;
import static dev.waveloom.acceptance.robustness.Runs.nonlinear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Listener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run destroys nothing but the finished results of another. */
class ResultFolderTest {
    @TempDir
    Path out;

    @Test
    void replacesAnEarlierRunWhollyAndKeepsTheUsersFiles(@TempDir Path fresh) throws IOException {
        Cases.converged(nonlinear().out(out));
        List<String> mine = List.of("notes.txt", "probes/mine.csv", "restart/mine.restart", "vtk/field-x/mine.vtu");
        for (String name : mine) {
            Files.writeString(out.resolve(name), "mine");
        }
        String[] less = {"time.end=0.2", "output={vtk=false,fields=false}"};

        Cases.converged(nonlinear(less).out(out));

        for (String name : mine) {
            assertThat(out.resolve(name)).hasContent("mine");
            Files.delete(out.resolve(name));
        }
        Cases.converged(nonlinear(less).out(fresh));
        ResultComparison.assertSame(out, fresh);
    }

    @ParameterizedTest
    @ValueSource(strings = {"case.toml", "summary.json", "windows.csv", "probes/x.csv", "vtk/field-x/000004.vtu"})
    void neverOverwritesAFileThatNoRunWrote(String name) throws IOException {
        Files.createDirectories(out.resolve(name).getParent());
        Files.writeString(out.resolve(name), "mine");

        assertThatThrownBy(nonlinear().out(out).overwrite()::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(name, "no run wrote this file");

        assertThat(out.resolve(name)).hasContent("mine");
    }

    @Test
    void replacesAnUnfinishedRunOnlyOnRequest() throws IOException {
        interruptedAfter(7, nonlinear().out(out));
        var before = ResultComparison.files(out);

        assertThatThrownBy(nonlinear().out(out)::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("unfinished run", "--resume", "--overwrite");
        assertThat(ResultComparison.files(out)).isEqualTo(before);

        Cases.converged(nonlinear("time.end=0.3").out(out).overwrite());
        assertThat(ResultComparison.restartFiles(out))
                .singleElement()
                .asString()
                .endsWith("window-000003.restart");
    }

    @Test
    void badInputLeavesEarlierResultsAlone() throws IOException {
        Cases.converged(nonlinear().out(out));
        var before = ResultComparison.files(out);

        assertThatThrownBy(nonlinear("interpolation.type=cubic").out(out).overwrite()::run)
                .isInstanceOf(BadInputException.class);

        assertThat(ResultComparison.files(out)).isEqualTo(before);
    }

    /** From this process first, since that must not cost the live run its lock against the others. */
    @Test
    void refusesAFolderThatALiveRunIsUsing() {
        List<String> refusals = new ArrayList<>();
        Listener intruder = new Listener() {
            @Override
            public void started(List<String> plan) {
                refusals.add(
                        catchThrowable(nonlinear().out(out).overwrite()::run).getMessage());
                refusals.add(Waveloom.in(out)
                        .run("run", Cases.example("oscillator.toml"), "--out", ".", "--overwrite")
                        .expect(2)
                        .err());
            }
        };

        Cases.converged(nonlinear().out(out).listener(intruder));

        assertThat(refusals).hasSize(2).allMatch(message -> message.contains("another run is using this folder"));
    }

    @Test
    void aFolderThatCannotBeMadeIsBadInput() throws IOException {
        Path file = Files.writeString(out.resolve("file"), "");

        assertThatThrownBy(nonlinear().out(file.resolve("results"))::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("cannot write results here", "--out");
    }

    /** A limit on the size of files makes a write fail halfway, as a full disk does, and needs no privilege. */
    @Test
    void aFullDiskIsAClearErrorAndLosesNothing(@TempDir Path whole) throws IOException {
        String[] settings = {"acceleration.type=aitken", "time.end=4", "output.restart-every=10"};
        String script = "ulimit -f 32; exec \"$0\" run \"$1\" --out . --set \"$2\" --set \"$3\" --set \"$4\"";

        Waveloom.Exit exit = Waveloom.in(out)
                .program("sh")
                .run(
                        "-c",
                        script,
                        Waveloom.HOME.resolve("bin/waveloom"),
                        Cases.example("oscillator.toml"),
                        settings[0],
                        settings[1],
                        settings[2])
                .expect(4);

        assertThat(exit.err()).contains("cannot write", "iterations.csv", "disk space");
        assertThat(ResultComparison.summary(out).get("status").getAsString()).isEqualTo("failed");
        assertThat(Cases.rows(out.resolve("iterations.csv"))).isNotEmpty();
        Cases.converged(Cases.of("oscillator.toml", settings).out(out).resume());
        Cases.converged(Cases.of("oscillator.toml", settings).out(whole));
        ResultComparison.assertSame(out, whole);
    }
}
