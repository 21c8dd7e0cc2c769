package dev.waveloom.acceptance.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.acceptance.Waveloom.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher's streams, flags and exit statuses. */
class CommandLineTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeTheCase() throws IOException {
        Files.writeString(folder.resolve("small.toml"), BadInputTest.CASE);
    }

    @Test
    void runSaysWhatItWillDoShowsPlainProgressAndSumsUp() {
        Exit exit = run("run", "small.toml").expect(0);

        assertThat(exit.out())
                .startsWith("WI(5,3;1), serial-implicit: left (heat), then right (heat)\n")
                .contains("iterates temperature", "converged: 2 windows to t = 1", "l2-error")
                .endsWith("results in results/small\n");
        assertThat(exit.err()).contains(" 50% window 1", "100% window 2").doesNotContain("\r", "\u001b");
        assertThat(folder.resolve("results/small/summary.json")).exists();
    }

    @Test
    void quietHidesOnlyTheProgressOfARunThatGoesOnUnconverged() {
        Exit exit = run(
                        "run",
                        "small.toml",
                        "--quiet",
                        "--out",
                        "here",
                        "--set",
                        "coupling.max-iterations=2",
                        "--set",
                        "coupling.on-failure=continue")
                .expect(3);

        assertThat(exit.out()).contains("WI(5,3;1)", "not-converged: 2 windows", "results in here");
        assertThat(exit.err().lines())
                .extracting(line -> line.split(":", -1)[0])
                .containsExactly("warning", "warning", "error");
    }

    @Test
    void aSolverThatFailsGivesStatus4() {
        Exit exit = run("run", Cases.example("tube.toml"), "--set", "acceleration.type=none")
                .expect(4);

        assertThat(exit.err()).contains("error: window 1", "solver 'fluid'");
        assertThat(exit.out()).contains("failed: 0 windows");
    }

    @Test
    void checkStartsNoProgramAndWritesNothing() throws IOException {
        Exit exit = run("check", "small.toml", "--set", "solvers.right={type='process',command=['touch','started']}")
                .expect(0);

        assertThat(exit.out()).contains("iterates temperature").endsWith("small.toml is valid\n");
        assertThat(folder.toFile().list()).containsExactly("small.toml");
    }

    @Test
    void checkListsEveryErrorOnStandardError() throws IOException {
        Files.writeString(folder.resolve("bad.toml"), BadInputTest.CASE.replace("steps", "step"));

        Exit exit = run("check", "bad.toml").expect(2);

        assertThat(exit.out()).isEmpty();
        assertThat(exit.err()).isEqualTo("""
                error: bad.toml:8: solvers.left.step: unknown key; did you mean 'steps'?
                error: bad.toml:14: solvers.right.step: unknown key; did you mean 'steps'?
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            rnu small.toml                       | did you mean 'run'?
            run small.toml --resum               | did you mean '--resume'?
            run                                  | 'CASE'; see waveloom run --help
            run small.toml --resume --overwrite  | give one of the two
            run small.toml --set time.end        | expected KEY=VALUE
            """)
    void aSlipOnTheCommandLineIsBadInput(String words, String remedy) {
        assertThat(run((Object[]) words.split(" ")).expect(2).err())
                .startsWith("error: ")
                .contains(remedy);
    }

    @Test
    void helpAndVersionAreResults() {
        assertThat(run("--help").expect(0).out())
                .contains("run", "check", "study", "report", "plugins", "new", "import", "doctor", "130");
        assertThat(run("help", "run").expect(0).out())
                .contains("--out", "--resume", "--overwrite", "--quiet", "--set", "--plugins");
        assertThat(run("--version").expect(0).out()).matches("Waveloom \\d+\\.\\d+\\.\\d+\\S*\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            heat.toml       | solvers.left.cells=400    | solvers.right.cells=400 | does not fit in memory
            oscillator.toml | solvers.left.steps=900000 | solvers.right.steps=3   | MB of memory
            """)
    void aCaseThatCannotFitInASmallHeapIsRefused(String example, String one, String other, String message) {
        Exit exit = launcher("-Xmx32m")
                .run("run", Cases.example(example), "--set", one, "--set", other)
                .expect(2);

        assertThat(exit.err()).contains(example + ":", message, "JAVA_OPTS=-Xmx");
    }

    @Test
    void aLongFileUnderASmallHeapIsRefused() throws IOException {
        Files.writeString(folder.resolve("long.toml"), "a = [" + "1,".repeat(500_000) + "]");

        assertThat(launcher("-Xmx32m").run("check", "long.toml").expect(2).err())
                .contains("long.toml", "JAVA_OPTS");
    }

    @Test
    void bashCompletesCommandsFlagsAndFiles() {
        Prerequisites.programs("shell completion", "bash");
        String script = """
                source <("$0" completion)
                completer=$(complete -p waveloom | sed 's/.*-F \\([^ ]*\\).*/\\1/')
                for line in 'waveloom do' 'waveloom run --re' 'waveloom check sm' 'waveloom study --sl'; do
                  COMP_LINE=$line; COMP_WORDS=($line); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                  $completer 2>/dev/null; echo "${COMPREPLY[*]}"
                done
                """;

        Exit exit = launcher("").program("bash").run("-c", script, Waveloom.HOME.resolve("bin/waveloom"));

        assertThat(exit.expect(0).out().lines()).containsExactly("doctor", "--resume", "small.toml", "--slurm");
    }

    private Exit run(Object... arguments) {
        return launcher("").run(arguments);
    }

    private Waveloom launcher(String flags) {
        return Waveloom.in(folder).env("JAVA_OPTS", "-XX:TieredStopAtLevel=1 " + flags);
    }
}
