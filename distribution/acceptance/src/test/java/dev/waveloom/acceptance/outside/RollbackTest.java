package dev.waveloom.acceptance.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.run.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs with no checkpoints, in a case whose solution is x = 1 + t and in which plain iteration diverges. */
class RollbackTest {
    private static final String STEPS = "a 1.05\nb 1.10\nc 1.15\nd 1.20\ne 1.25\nf 1.30\n";

    @TempDir
    static Path programs;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile() {
        Prerequisites.programs("rollback by fork", "cc", "c++");
        Prerequisites.pythonModules("rollback by fork", "numpy");
        Programs.compile("legacy.c", programs);
    }

    @BeforeEach
    void writeLetters() throws IOException {
        Files.writeString(folder.resolve("letters.txt"), "abcdefghijklmnopqrstuvwxyz");
    }

    /** The large meshes pass through shared memory. */
    @ParameterizedTest
    @CsvSource({"c, 2", "python, 2", "c, 20000", "python, 20000"})
    void rejectedIterationsLeaveNoTrace(String language, int vertices) throws IOException {
        Result result = Cases.converged(couple(language, vertices, "none"));

        assertThat(result.iterations()).isGreaterThan(result.windows());
        assertThat(folder.resolve("steps.txt")).hasContent(STEPS);
        assertThat(Files.readAllLines(folder.resolve("out/logs/second.log")))
                .filteredOn(line -> line.startsWith("window"))
                .containsExactly("window 0.1", "window 0.2", "window 0.3");
        assertThat(Programs.lives((long) result.number("solvers.second.pid"))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"c", "python"})
    void aCrashIsARejectedInput(String language) {
        Cases.converged(couple(language, 2, "crash"));

        assertThat(folder.resolve("crashed")).exists();
        assertThat(folder.resolve("steps.txt")).hasContent(STEPS);
    }

    @ParameterizedTest
    @CsvSource({"c, exit, status 7", "python, exit, status 7", "c, thread, one thread", "python, thread, one thread"})
    void aFailureIsReported(String language, String fault, String message) {
        assertThat(Programs.failure(couple(language, 2, fault))).contains(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"c", "python"})
    void resumes(String language) {
        Cases.converged(
                couple(language, 2, "none").set("output.restart-every", 1).set("time.end", 0.2));
        Cases.converged(
                couple(language, 2, "none").set("output.restart-every", 1).resume());

        assertThat(folder.resolve("steps.txt")).hasContent("a 1.25\nb 1.30\n");
    }

    private Simulation couple(String language, int vertices, String fault) {
        double[] ones = new double[vertices];
        Arrays.fill(ones, 1);
        String command = language.equals("c")
                ? Programs.command(programs.resolve("legacy"), vertices, fault)
                : Programs.command(Prerequisites.PYTHON, Programs.resource("legacy.py"), vertices, fault);
        return Simulation.ofText(FormulaSolver.CASE)
                .solver("first", FormulaSolver.echo(ones).withSteps(2))
                .set("time.end", 0.3)
                .set("time.window", 0.1)
                .set("acceleration.type", "iqn-ils")
                .set("predictor.type", "constant")
                .set("solvers.second = { type = 'process', dimensions = 1, command = " + command + " }")
                .set("solvers.second.directory", "'" + folder + "'")
                .out(folder.resolve("out"));
    }
}
