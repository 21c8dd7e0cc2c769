package dev.waveloom.acceptance.outside;

import static dev.waveloom.acceptance.Prerequisites.PYTHON;
import static dev.waveloom.acceptance.outside.Programs.command;
import static dev.waveloom.acceptance.outside.Programs.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.outside.PythonProgram.Place;
import dev.waveloom.run.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class PythonClientTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void needs() {
        Prerequisites.pythonModules("the Python client", "numpy");
    }

    @Test
    void givesTheBuiltInPairsResults() {
        Result python =
                Cases.converged(oscillator().set("acceleration.type", "none").out(folder.resolve("python")));
        Result builtIn = Cases.converged(Cases.of(
                        "clients/python/case.toml",
                        "solvers.right.type=oscillator",
                        "solvers.right.side=right",
                        "solvers.right.integrator=rk4",
                        "solvers.right.steps=4",
                        "acceleration.type=none")
                .out(folder.resolve("java")));
        assertThat(python.iterations()).isEqualTo(builtIn.iterations());
        for (String column : new String[] {"time", "value"}) {
            assertThat(Cases.column(folder.resolve("python/probes/right.csv"), column))
                    .hasSize(201)
                    .containsExactly(Cases.column(folder.resolve("java/probes/right.csv"), column), within(1e-12));
        }
    }

    @Test
    void resumesToTheSameBits() {
        Programs.assertResumes(PythonClientTest::oscillator, folder);
    }

    @Test
    void resumesAfterACrashWithTheMendedProgram() {
        Supplier<PythonProgram> saving = () -> new PythonProgram(folder).with(Place.DEFINING, """
                p.enable_restart()
                initialize, advance = p.initialize, p.advance
                def initialize_and_load():
                    global t
                    initialize()
                    if p.requires_loading_state():
                        t = float(p.load_state())
                        p.report_metric("resumed-at", t)
                def advance_and_save(dt):
                    advance(dt)
                    if p.requires_saving_state():
                        p.save_state(repr(t).encode())
                p.initialize, p.advance = initialize_and_load, advance_and_save
                """);
        Programs.failure(
                saving.get().with(Place.STEPPING, "assert t < 0.22").couple().set("output.restart-every", 1));
        Result result = Cases.converged(
                saving.get().couple().set("output.restart-every", 1).resumeAcceptingChanges());
        assertThat(result.number("solvers.second.resumed-at")).isCloseTo(0.2, within(1e-12));
        assertThat(result.number("solvers.second.x")).isCloseTo(1.3, within(1e-9));
        assertThat(folder.resolve("out/logs/second.log")).content().contains("AssertionError");
    }

    @Test
    void warnsThatAProgramCannotRestart() {
        Cases.converged(new PythonProgram(folder).couple().set("output.restart-every", 1));
        assertThat(folder.resolve("out/summary.json")).content().contains("solver 'second' cannot be restarted");
    }

    /** Both for a program that trusts its count and for one that asks what is left. */
    @ParameterizedTest
    @CsvSource({"0, 0.1, 7, float", "0, 0.3, 1000, float", "1e6, 0.01, 3, float", "0, 0.1, 30, np.float32"})
    void neitherAddsNorLosesAStep(double start, double window, int steps, String type) throws IOException {
        Path script = Files.writeString(folder.resolve("steps.py"), """
                import numpy as np, waveloom
                p = waveloom.Participant("second")
                ids = p.set_mesh_vertices("line", [[0], [1]])
                p.initialize()
                steps, step, windows = %d, %s(%s), 0
                while p.is_coupling_ongoing():
                    for k in range(1, steps + 1):
                        dt = min(step, p.get_max_time_step_size()) if windows %% 2 else step
                        p.write_data("line", "x", ids, p.read_data("line", "y", ids, dt))
                        p.advance(dt)
                        assert p.is_time_window_complete() == (k == steps)
                    windows += 1
                p.report_metric("windows", windows)
                """.formatted(steps, type, window / steps));
        Result result = Cases.converged(new PythonProgram(folder)
                .couple()
                .set("solvers.second.command", command(PYTHON, script))
                .set("coupling.scheme", "serial-explicit")
                .set("time.start", start)
                .set("time.end", start + 4 * window)
                .set("time.window", window));
        assertThat(result.number("solvers.second.windows")).isEqualTo(4);
    }

    @Test
    void takesPartialWritesInAnyOrderAndAnyKindOfTime() {
        Result result = Cases.converged(
                new PythonProgram(folder).with(Place.STEPPING, """
                        from fractions import Fraction
                        assert p.read_data("line", "y", (1,), Fraction(dt)).shape == (1,)
                        assert p.read_data("line", "y", [], np.array(0)).shape == (0,)
                        p.write_data("line", "x", [1], [x[1]])
                        p.write_data("line", "x", np.array([0]), x[:1])
                        p.advance(repr(dt))
                        t = checkpoint if p.requires_reading_checkpoint() else t
                        continue
                        """).couple());
        assertThat(result.number("solvers.second.x")).isCloseTo(1.3, within(1e-9));
        assertThat(folder.resolve("out/summary.json")).content().doesNotContain("count as zero");
    }

    @Test
    void getsAMilderInputAfterRejectingOne() {
        Result result = Cases.converged(new PythonProgram(folder)
                .with(Place.START, "rejected = 0")
                .with(Place.STEPPING, """
                        if x[0] < 1 + t - 0.02:
                            rejected += 1
                            p.reject_input("too cold")
                            assert p.requires_reading_checkpoint()
                            t = checkpoint
                            continue
                        """)
                .with(Place.END, "p.report_metric('rejected', rejected)")
                .couple()
                .set("acceleration.type", "relaxation")
                .set("acceleration.omega", 0.6)
                .set("coupling.max-iterations", 200));
        assertThat(result.number("solvers.second.rejected")).isPositive();
        assertThat(result.number("solvers.second.x")).isCloseTo(1.3, within(1e-9));
    }

    @Test
    void followsWindowsThatChangeTheirSize() {
        Result result = Cases.converged(new PythonProgram(folder)
                .couple()
                .set("time.end", 2)
                .set("time.min-window", 0.01)
                .set("time.max-window", 1));
        assertThat(result.windows()).isLessThan(20);
        assertThat(result.number("solvers.second.x")).isCloseTo(3, within(1e-8));
    }

    @Test
    void readsABuiltInSolversVectorWithoutBeingTold() throws IOException {
        Path script = Files.writeString(folder.resolve("gauge.py"), """
                import waveloom
                p = waveloom.Participant("gauge")
                ids = p.set_mesh_vertices("tip", [[0, 1]])
                assert p.get_data_dimensions("tip", "displacement") == 2 and not p.requires_initial_data()
                p.initialize()
                while p.is_coupling_ongoing():
                    p.requires_writing_checkpoint()
                    dt = p.get_max_time_step_size()
                    (x, y), = p.read_data("tip", "displacement", ids, dt)
                    p.advance(dt)
                    p.requires_reading_checkpoint()
                p.report_metric("x", x)
                """);
        Result result = Cases.converged(Cases.of(
                "flap.toml",
                "time.end=0.01",
                "solvers.gauge={ type = 'process', dimensions = 2, command = " + command(PYTHON, script) + " }",
                "fields.displacement.to=['fluid', 'gauge']",
                "fields.displacement.mapping.type=nearest-neighbor",
                "fields.displacement.mapping.constraint=consistent"));
        assertThat(result.number("solvers.gauge.x")).isPositive().isEqualTo(result.number("probes.tip.final.x"));
    }

    /** The socket, shared memory, and several ranks of which the first is empty. */
    @ParameterizedTest
    @CsvSource({"5, 1, unix, 0", "20000, 3, unix, 1", "20000, 1, tcp, 0"})
    void carriesVectorsOfAnySize(int vertices, int ranks, String transport, double shared) {
        assertThat(Programs.assertCarriesCubics(vertices, ranks, transport, PYTHON, resource("cubic.py")))
                .containsEntry("solvers.a.shares-memory", shared);
    }

    @Test
    void recoversTheExactSolutionWithFenics() {
        Prerequisites.pythonModules("FEniCS", "dolfin");
        Prerequisites.programs("FEniCS", "c++", "pkg-config");
        Result result = Cases.converged(Cases.of("clients/fenics/case.toml", "time.end=0.4"));
        assertThat(result.number("solvers.right.max-error")).isLessThan(1e-10);
        assertThat(result.number("solvers.left.max-l2-error")).isLessThan(1e-10);
    }

    private static Simulation oscillator() {
        return Cases.of("clients/python/case.toml").set("solvers.right.command", command(PYTHON, "oscillator.py"));
    }
}
