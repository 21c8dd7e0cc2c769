package dev.waveloom.acceptance.outside;

import static dev.waveloom.acceptance.Prerequisites.PYTHON;
import static dev.waveloom.acceptance.outside.Programs.command;
import static dev.waveloom.acceptance.outside.Programs.shell;
import static dev.waveloom.acceptance.outside.Programs.snippet;
import static dev.waveloom.acceptance.outside.Programs.tool;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.run.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Does what the page "Couple your own solver" says. */
@Timeout(300)
class OwnSolverPageTest {
    private static final String PAGE = "own-solver.md";

    @TempDir
    Path folder;

    @BeforeAll
    static void needs() {
        Prerequisites.pythonModules("the page on outside solvers", "numpy");
    }

    @Test
    void couplesTwoScriptsInAFolderWithAnAwkwardName() throws IOException {
        Path place = bodies(folder.resolve("zwei Körper"));
        Result result = Cases.converged(Simulation.ofFile(place.resolve("bodies.toml"))
                .set("solvers.hot.environment.PATH", "/usr/bin")
                .set("solvers.cold.environment.PATH", "/usr/bin"));
        assertThat(result.number("solvers.hot.temperature")).isCloseTo(50 + 50 * Math.exp(-2), within(2e-3));
        assertThat(result.number("solvers.cold.temperature")).isCloseTo(50 - 50 * Math.exp(-2), within(2e-3));
    }

    @Test
    void attachesAProgramInADebuggerOverTcp() throws Exception {
        bodies(folder);
        Waveloom.Running run = shell(folder)
                .start(
                        "-c",
                        "exec waveloom run bodies.toml --set solvers.hot.attach=true --set solvers.hot.transport=tcp");
        try {
            run.awaitLines(folder.resolve("results/bodies/solvers/hot/attach.sh"), 1);
            shell(folder)
                    .run("-ec", "echo continue | {\n" + snippet(PAGE, "sh", "attach.sh") + "}")
                    .expect(0);
            Waveloom.Exit exit = run.await().expect(0);
            assertThat(exit.err()).contains("attach.sh");
            assertThat(exit.out()).contains("hot: temperature 56.8");
        } finally {
            run.process().destroy();
        }
    }

    @Test
    void installsWithPip() throws IOException {
        Prerequisites.pythonModules("installing the Python client", "pip", "setuptools", "wheel");
        Path source = Programs.copy("clients/python", folder.resolve("python"));
        Path site = folder.resolve("site");
        tool(
                folder,
                PYTHON,
                "-m",
                "pip",
                "install",
                "--no-index",
                "--no-deps",
                "--no-build-isolation",
                "-t",
                site,
                source);
        assertThat(site.resolve("waveloom/py.typed")).exists();
        assertThat(tool(site, PYTHON, "-c", "import waveloom; print(waveloom.__version__)")
                        .strip())
                .isEqualTo(tool(folder, Waveloom.HOME.resolve("bin/waveloom"), "--version")
                        .strip()
                        .replaceAll(".* ", ""));
    }

    @Test
    void theWheelInstallsByName() {
        Prerequisites.pythonModules("installing the Python client's wheel", "pip", "numpy", "wheel");
        Path wheels = Waveloom.HOME.resolve("clients/wheels");
        Path python = folder.resolve("venv/bin/python");
        tool(folder, PYTHON, "-m", "venv", "--system-site-packages", "--without-pip", "venv");

        tool(folder, python, "-m", "pip", "install", "--no-index", "--find-links", wheels, "waveloom");

        String show = "import waveloom, importlib.metadata as m; print(m.version('waveloom'), waveloom.__version__)";
        assertThat(tool(folder, python, "-c", show).strip().split(" ", -1)).containsOnly(Simulation.version());
        // Unlike pip, this checks each file against the wheel's record.
        Path wheel = wheels.resolve("waveloom-" + Simulation.version() + "-py3-none-any.whl");
        tool(folder, PYTHON, "-m", "wheel", "unpack", wheel);
    }

    @Test
    void variesAValueInAProgramsInputFile() throws IOException {
        Programs.copy("examples/clients/study", folder);
        assertThat(folder.resolve("case.toml"))
                .content()
                .contains(snippet(PAGE, "toml", "templates").replaceAll(" +#.*", ""));
        shell(folder)
                .run("-c", "waveloom study study.toml --jobs 2 --out out --set time.end=0.03")
                .expect(0);

        List<Map<String, String>> rows = Cases.rows(folder.resolve("out/results.csv"));
        assertThat(rows).hasSize(3);
        for (Map<String, String> row : rows) {
            String stiffness = row.get("solvers.wall.parameters.stiffness");
            Path copy = folder.resolve("out/runs").resolve(row.get("run")).resolve("solvers/wall");
            assertThat(copy.resolve("wall.ini")).content().contains("youngs-modulus = " + stiffness + "\n");
            assertThat(copy.resolve("widest.txt")).isNotEmptyFile();
            Result builtIn = Cases.converged(Cases.of(
                    "clients/study/case.toml",
                    "time.end=0.03",
                    "solvers.wall.type=tube-wall",
                    "solvers.wall.youngs-modulus=" + stiffness));
            assertThat(Double.parseDouble(row.get("probes.middle.final")))
                    .isCloseTo(builtIn.number("probes.middle.final"), within(1e-8));
        }
        assertThat(folder.resolve("widest.txt")).doesNotExist();
    }

    @Test
    void refusesAStudyWhoseProgramsWouldShareAFolder() throws IOException {
        bodies(folder);
        Files.writeString(folder.resolve("study.toml"), """
                case = "bodies.toml"
                axes."time.end" = [0.1, 0.2]
                """);
        String study = "waveloom study study.toml --jobs 2";
        assertThat(shell(folder).run("-c", study).expect(2).err()).contains("share-directory = true");
        shell(folder)
                .run("-c", study + " --set solvers.hot.share-directory=true --set solvers.cold.share-directory=true")
                .expect(0);
    }

    /** Open MPI does not run as root, so there the ranks run as nobody, who cannot enter the private socket's folder. */
    @Test
    void couplesThreeMpiRanksOfWhichOneIsEmpty() throws IOException {
        Prerequisites.programs("MPI", "mpirun", "setpriv");
        Prerequisites.pythonModules("MPI", "mpi4py");
        Programs.copy("examples/clients/mpi", folder);
        Simulation mpi =
                Simulation.ofFile(folder.resolve("case.toml")).set("solvers.wall.environment.PATH", "/usr/bin:/bin");
        if (System.getProperty("user.name").equals("root")) {
            Path client = Programs.copy("clients/python", folder.resolve("client"));
            tool(folder, "chmod", "-R", "a+rX", ".");
            String line =
                    "setpriv --reuid=65534 --regid=65534 --clear-groups mpirun --oversubscribe -n 3 python3 wall.py";
            mpi.set("solvers.wall.command", command((Object[]) line.split(" ", -1)))
                    .set("solvers.wall.transport", "tcp")
                    .set("solvers.wall.environment.HOME", "'" + folder + "'")
                    .set("solvers.wall.environment.PYTHONPATH", "'" + client + "'");
        }
        Result builtIn = Cases.converged(Cases.of("clients/mpi/case.toml", "solvers.wall.type=tube-wall"));
        assertThat(Cases.converged(mpi).number("probes.middle.final"))
                .isCloseTo(builtIn.number("probes.middle.final"), within(1e-8));
    }

    private static Path bodies(Path place) throws IOException {
        Files.createDirectories(place);
        Files.writeString(place.resolve("body.py"), snippet(PAGE, "python", "import waveloom"));
        Files.writeString(place.resolve("bodies.toml"), snippet(PAGE, "toml", "[solvers.hot]"));
        return place;
    }
}
