package dev.waveloom.acceptance.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that a user's own script starts, in folders of their own, with only the client on the path. */
@Timeout(300)
class StartedByHandTest {
    private static final String B_IN_PYTHON = """
            import precice
            p = precice.Participant("B", "../pair.xml", 0, 1)
            ids = p.set_mesh_vertices("B-Mesh", [[0, 0]])
            p.requires_initial_data()
            p.write_data("B-Mesh", "U", ids, [1])
            p.initialize()
            while p.is_coupling_ongoing():
                p.requires_writing_checkpoint()
                p.write_data("B-Mesh", "U", ids, [1])
                p.advance(p.get_max_time_step_size())
                p.requires_reading_checkpoint()
            """;

    @TempDir
    static Path programs;

    private static Path library;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile() {
        Prerequisites.programs("programs started by hand", "cc", "c++");
        Prerequisites.pythonModules("programs started by hand", "numpy");
        Programs.compile("pair.c", programs);
        library = Programs.library();
    }

    @BeforeEach
    void writeCase() throws IOException {
        configure("<m2n:sockets ", "<!-- <m2n:mpi exchange-directory='no'/> --><m2n:sockets exchange-directory='..' ");
        Files.createDirectories(folder.resolve("A"));
        Files.writeString(Files.createDirectories(folder.resolve("B")).resolve("b.py"), B_IN_PYTHON);
    }

    @Test
    void givesWhatARunGivesAndCanBeRepeated() {
        String pair = programs.resolve("pair").toString();
        Waveloom.in(folder)
                .run(
                        "run",
                        "pair.xml",
                        "--out",
                        "out",
                        "--set",
                        "solvers.A.command=" + Programs.command(pair, "", "A", 1),
                        "--set",
                        "solvers.B.command=" + Programs.command(pair, "", "B", 2))
                .expect(0);
        for (int run = 0; run < 2; run++) {
            Waveloom.Running a = start("A");
            Waveloom.Running b = start("B");
            assertThat(folder.resolve("out/logs/A.log"))
                    .content()
                    .endsWith("\n" + a.await().expect(0).out());
            assertThat(folder.resolve("waveloom-results/summary.json"))
                    .content()
                    .contains("\"converged\"");
            assertThat(folder.resolve("out/logs/B.log"))
                    .content()
                    .endsWith("\n" + b.await().expect(0).out());
            assertThat(waveloom()).isEmpty();
        }
    }

    /** The first run is killed outright, and leaves its files. */
    @ParameterizedTest
    @ValueSource(strings = {"B", "python"})
    void launchesAgainAfterADeadRun(String first) throws Exception {
        Path address = folder.resolve("waveloom-run/A.address");
        Waveloom.Running waiting = start(first).awaitLines(address, 1);
        assertThat(Files.getPosixFilePermissions(address)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        waiting.process().children().forEach(ProcessHandle::destroyForcibly);
        waiting.await().expect(1);
        assertThat(address).exists();

        Waveloom.Running b = start(first);
        start("A").await().expect(0);
        b.await().expect(0);
        assertThat(waveloom()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"B", "python"})
    void endsWithTheProgramThatLaunchedIt(String first) throws Exception {
        Waveloom.Running waiting = start(first).awaitLines(folder.resolve("waveloom-run/A.address"), 1);
        assertThat(waveloom()).hasSize(1);
        waiting.process().destroyForcibly();
        waiting.await();
        while (!waveloom().isEmpty()) {
            Thread.sleep(20);
        }
        assertThat(folder.resolve("waveloom-run/log")).content().contains("solver 'B' failed");
    }

    @Test
    void showsWaveloomsErrorInEveryProgram() throws IOException {
        configure("<max-time value=\"0.5\" />", "<max-time value=\"soon\" />");
        for (Waveloom.Running program : List.of(start("A"), start("python"))) {
            assertThat(program.await().expect(1).err()).contains("Waveloom has failed", "pair.xml:", "soon");
        }
    }

    @Test
    void showsAFailureDuringTheRun() {
        Waveloom.Running a = environment("A")
                .env("WAVELOOM_FLAGS", "--set coupling.max-iterations=2 --set coupling.on-failure=stop")
                .program(programs.resolve("pair"))
                .start("../pair.xml", "A", 1);
        Waveloom.Running b = environment("B")
                .env("WAVELOOM_FLAGS", "--set coupling.max-iterations=2 --set coupling.on-failure=stop")
                .program(programs.resolve("pair"))
                .start("../pair.xml", "B", 2);
        for (Waveloom.Running program : List.of(a, b)) {
            assertThat(program.await().expect(1).err()).contains("Waveloom has failed", "window 1");
        }
    }

    @Test
    void findsAWaveloomThatTheUserStartedAndAdmitsNoSecond() throws Exception {
        Waveloom.Running run = environment("A").start("run", "../pair.xml", "--attach", "--out", "out");
        run.awaitLines(folder.resolve("waveloom-run/B.address"), 1);
        assertThat(environment("B")
                        .run("run", "../pair.xml", "--attach")
                        .expect(4)
                        .err())
                .contains("another Waveloom");
        Waveloom.Running b = start("python");
        assertThat(start("A").await().expect(0).err()).doesNotContain("launched");
        b.await().expect(0);
        run.await().expect(0);
    }

    @Test
    void refusesAParticipantThatTheConfigurationLacks() {
        assertThat(environment("A")
                        .program(programs.resolve("pair"))
                        .run("../pair.xml", "Anna", 1)
                        .expect(1)
                        .err())
                .contains("has no participant 'Anna'");
    }

    private void configure(String old, String replacement) throws IOException {
        Path file = folder.resolve("pair.xml");
        Files.writeString(
                file,
                Files.readString(Files.exists(file) ? file : Programs.resource("pair.xml"))
                        .replace(old, replacement));
    }

    /** Starts A or B in C, or B in Python. */
    private Waveloom.Running start(String who) {
        return who.equals("python")
                ? environment("B").program(Prerequisites.PYTHON).start("-B", "b.py")
                : environment(who).program(programs.resolve("pair")).start("../pair.xml", who, who.equals("A") ? 1 : 2);
    }

    private Waveloom environment(String participant) {
        return Waveloom.in(folder.resolve(participant))
                .env("JAVA_HOME", System.getProperty("java.home"))
                .env("LD_LIBRARY_PATH", library)
                .env("PYTHONPATH", Waveloom.HOME.resolve("clients/python"));
    }

    /** The processes that run this test's configuration. */
    private List<ProcessHandle> waveloom() {
        return ProcessHandle.allProcesses()
                .filter(process -> process.info().commandLine().orElse("").contains(folder + "/pair.xml"))
                .toList();
    }
}
