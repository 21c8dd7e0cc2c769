package dev.waveloom.acceptance.outside;

import static dev.waveloom.acceptance.outside.Programs.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.acceptance.outside.PythonProgram.Place;
import dev.waveloom.run.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way in which a program can go wrong, with a real process. */
@Timeout(180)
class FaultsTest {
    /** Starts a child, and an orphan that has its own session and no environment and ignores SIGTERM; lists all three. */
    private static final String FAMILY = """
            child = subprocess.Popen(["sleep", "600"]).pid
            orphan = subprocess.check_output("trap '' TERM; setsid env -i sleep 600 > /dev/null 2>&1 & echo $!", shell=True)
            with open("pids", "w") as file:
                print(os.getpid(), child, int(orphan), sep="\\n", file=file)
            """;

    @TempDir
    Path folder;

    @BeforeAll
    static void needs() {
        Prerequisites.pythonModules("the faults of outside programs", "numpy");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            START    | sys.exit(7)                            | exited with status 7 before it had initialized
            START    | name = "Second"                        | calls itself 'Second', but its table in the case is [solvers.second]
            DEFINING | p.advance(0.1)                         | advance was called before initialize
            DEFINING | p.set_mesh_vertex("line", [0, 0, 0])   | need the shape (n, 1), not (1, 3)
            DEFINING | p.set_mesh_vertex("line", [np.nan])    | mesh 'line'
            DEFINING | p.set_mesh_edge("line", 0, 2)          | none with the id 2
            DEFINING | p.write_data("line", "x", [1], np.inf) | it wrote Infinity to field 'x' at t = 0, vertex 1
            DEFINING | p.set_mesh_access_region("line", [])   | needs access to the mesh 'line'
            STEPPING | sys.exit(0)                            | exited with status 0 before the coupling had ended
            STEPPING | os.kill(os.getpid(), signal.SIGSEGV)   | SIGSEGV
            STEPPING | 1 / 0                                  | ZeroDivisionError
            STEPPING | x = np.ones(3)                         | wrong size for 'x': the shape is (3,)
            STEPPING | x[1] = np.nan                          | it wrote NaN to field 'x' at t = 0.15
            STEPPING | p.initialize()                         | initialize was called after initialize
            STEPPING | p.read_data("line", "y", ids, 0.2)     | is outside the window
            STEPPING | p.read_data("line", "Y", ids, 0)       | no data 'Y' on the mesh 'line' for this solver to read; it has 'y'
            STEPPING | dt = 0.2                               | passes the window's end
            STEPPING | p.requires_reading_checkpoint = bool   | without asking requires_reading_checkpoint
            STEPPING | p.reject_input("inverted cell"); continue | requires_reading_checkpoint
            STEPPING | p._session._wire.send(6, bytes(40))    | sample of the wrong size for 'x': 4 values
            STEPPING | p._session._wire.send(77)              | unknown kind 77
            END      | p.advance(0.1)                         | after the coupling had ended
            END      | p.finalize(); sys.exit(3)              | exited with status 3 after the last window
            """)
    void namesTheSolverTheCauseAndTheLog(Place place, String line, String cause) {
        // The prediction is exact, so a window is repeated only by order.
        assertThat(failure(new PythonProgram(folder).with(place, line).couple().set("coupling.min-iterations", 2)))
                .contains("solver 'second'", cause, "| the last words");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            no-such-solver    | not found on the PATH
            ./no-such-solver  | there is no such file
            ./second.py       | not executable
            second.py         | write "./second.py"
            python3 second.py | each word of the command
            """)
    void saysWhyACommandCannotStart(String word, String cause) {
        assertThat(failure(new PythonProgram(folder).couple().set("solvers.second.command", Programs.command(word))))
                .contains("solver 'second'", "'" + word + "'", cause);
    }

    /** A shell stands in for the program, since Python may need longer than the timeout to start. */
    @Test
    void endsAProgramThatNeverConnects() {
        assertThat(failure(new PythonProgram(folder)
                        .couple()
                        .set("solvers.second.command", Programs.command("sh", "-c", "exec sleep 600"))
                        .set("solvers.second.timeout", 0.2)))
                .contains("solver 'second'", "timeout of 0.2 s");
    }

    @Test
    void endsAHungProgramAndAllThatItStarted() throws IOException {
        PythonProgram script = new PythonProgram(folder)
                .with(Place.DEFINING, FAMILY + "signal.signal(signal.SIGTERM, signal.SIG_IGN)")
                .with(Place.STEPPING, "time.sleep(600)");
        assertThat(failure(script.couple().set("solvers.second.timeout", 8)))
                .contains("window 2", "timeout of 8 s", "| the last words");
        assertThat(family()).noneMatch(Programs::lives);
    }

    @Test
    void waitsForAProgramThatEndsWellButLeavesNoDescendant() throws IOException {
        Result result = Cases.converged(new PythonProgram(folder)
                .with(Place.DEFINING, FAMILY)
                .with(Place.END, "time.sleep(3); print('its own output')")
                .couple());
        assertThat(result.number("solvers.second.x")).isCloseTo(1.3, within(1e-9));
        assertThat(folder.resolve("out/logs/second.log")).content().endsWith("its own output\n");
        assertThat(family()).noneMatch(Programs::lives);
    }

    @Test
    void noticesADeathWhileAnotherProgramIsSilent() throws IOException {
        Waveloom.Exit exit = Waveloom.in(folder).run("run", stalled(), "--set", "solvers.second.command=['false']");
        assertThat(exit.expect(4).err()).contains("solver 'second'", "exited with status 1");
    }

    @Test
    void refusesAMeshThatDoesNotFitTheHeap() throws IOException {
        new PythonProgram(folder)
                .with(Place.DEFINING, "p.set_mesh_vertices('line', np.zeros((3000000, 1)))")
                .write();
        Waveloom.Exit exit = Waveloom.in(folder)
                .env("JAVA_OPTS", "-Xmx64m")
                .run("run", stalled(), "--set", "coupling.order=['second', 'first']");
        assertThat(exit.expect(4).err()).contains("solver 'second'", "22 MiB", "-Xmx");
    }

    @ParameterizedTest
    @CsvSource({"KILL, 137", "TERM, 130"})
    void leavesNothingBehindWhenWaveloomIsSignalled(String signal, int status) throws Exception {
        new PythonProgram(folder)
                .with(Place.START, "signal.signal(signal.SIGTERM, signal.SIG_IGN)")
                .with(Place.DEFINING, FAMILY)
                .write();
        Waveloom.Running run = Waveloom.in(folder).start("run", stalled(), "--out", "out");
        run.awaitLines(folder.resolve("pids"), 3);
        Programs.tool(
                folder, "sh", "-c", "kill -s " + signal + " " + run.process().pid());
        run.await().expect(status);
        while (family().stream().anyMatch(Programs::lives)) {
            Thread.sleep(50);
        }
        assertThat(folder.resolve("out/logs/second.log")).content().contains("lost the connection to Waveloom");
    }

    /** A case whose first program never connects. */
    private Path stalled() throws IOException {
        return Files.writeString(folder.resolve("case.toml"), """
                time = { end = 1, window = 1 }
                solvers.first = { type = "process", command = ["sleep", "600"] }
                solvers.second = { type = "process", command = ["%s", "second.py"], dimensions = 1 }
                fields.y = { from = "first", to = "second" }
                fields.x = { from = "second", to = "first" }
                """.formatted(Prerequisites.PYTHON));
    }

    private List<Long> family() throws IOException {
        List<Long> pids = Files.readAllLines(folder.resolve("pids")).stream()
                .map(Long::valueOf)
                .toList();
        assertThat(pids).hasSize(3);
        return pids;
    }
}
