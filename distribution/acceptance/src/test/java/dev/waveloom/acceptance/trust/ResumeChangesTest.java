package dev.waveloom.acceptance.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.input.internal.FileDigests;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A resumed run never splices two simulations unasked, and goes on under the changes that the user accepts. */
class ResumeChangesTest {
    @TempDir
    private Path folder;

    private Path out() {
        return folder.resolve("out");
    }

    private Simulation tube(double end, String... assignments) {
        return Cases.of("tube.toml", assignments)
                .set("time.end", end)
                .set("output.restart-every", 2)
                .out(out());
    }

    /** Every file of the results but the programs' logs. */
    private Map<Path, String> results() throws IOException {
        return FileDigests.of(out(), entry -> !entry.endsWith("logs") && !entry.endsWith(".waveloom"));
    }

    private void assertRefused(Simulation resumed, String... words) throws IOException {
        Map<Path, String> before = results();
        assertThatThrownBy(resumed::run).isInstanceOf(BadInputException.class).hasMessageContainingAll(words);
        assertThat(results()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time.window=0.005",
                "coupling.tolerance=1e-7",
                "coupling.scheme=parallel-implicit",
                "acceleration.type=ibqn-ls",
                "predictor.type=polynomial",
                "interpolation.type=linear",
                "fields.area.min=0",
                "output.fields=true"
            })
    void goesOnUnderAnAcceptedChangeAndRecordsIt(String change) throws IOException {
        String key = change.substring(0, change.indexOf('='));
        Cases.converged(tube(0.1));
        assertRefused(tube(0.2, change).resume(), key, "--accept-changes");
        Result resumed = Cases.converged(tube(0.2, change).resumeAcceptingChanges());

        boolean halved = key.equals("time.window");
        assertThat(resumed.windows()).isEqualTo(halved ? 30 : 20);
        assertThat(Cases.rows(out().resolve("windows.csv"))).hasSize(resumed.windows());
        double unbroken = Cases.converged(Cases.of("tube.toml", "time.end=0.2")).number("probes.middle.final");
        double finer = Cases.converged(Cases.of("tube.toml", "time.end=0.2", "time.window=0.005"))
                .number("probes.middle.final");
        assertThat(resumed.number("probes.middle.final")).isCloseTo(halved ? finer : unbroken, within(1e-5));

        Cases.converged(tube(0.21, change).resume());
        assertThat(out().resolve("summary.json"))
                .content()
                .contains("\"what\": \"" + key + "\"", "changed at t = 0.1: " + key);
    }

    @Test
    void aChangedProbeBeginsANewTableAndLeavesTheHistoryAlone() throws IOException {
        Cases.converged(tube(0.1));
        String old = Files.readString(out().resolve("probes/middle.csv"));
        String[] probes = {"probes.middle.at=[2, 0]", "probes.inlet={ field = 'pressure', at = [0, 0] }"};
        Result resumed = Cases.converged(tube(0.2, probes).resumeAcceptingChanges());
        Result unbroken = Cases.converged(Cases.of("tube.toml", probes).set("time.end", 0.2));

        assertThat(out().resolve("probes/middle.1.csv")).hasContent(old);
        assertThat(Cases.column(out().resolve("probes/middle.csv"), "time"))
                .hasSize(11)
                .startsWith(0.1);
        assertThat(resumed.iterations()).isEqualTo(unbroken.iterations());
        assertThat(resumed.number("probes.inlet.final")).isEqualTo(unbroken.number("probes.inlet.final"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"time.start=0.01", "solvers.wall.steps=2"})
    void someChangesCannotBeAccepted(String change) throws IOException {
        Cases.converged(tube(0.1));
        assertRefused(
                tube(0.2, change).resumeAcceptingChanges(), change.substring(0, change.indexOf('=')), "cannot go on");
    }

    @Test
    void aPluginsChangedMeshIsRefused() throws IOException {
        IntFunction<Simulation> line =
                vertices -> FormulaSolver.fixedPoint(new double[vertices], (t, x) -> new double[vertices])
                        .set("output.restart-every", 1)
                        .out(out());
        Cases.converged(line.apply(2));
        assertRefused(
                line.apply(3).set("time.end", 2).resumeAcceptingChanges(), "mesh 'line' had 2 vertices", "now has 3");
    }

    /** Two programs. The first integrates the rate in a copied file, on a mesh whose length is in a file outside. */
    private Simulation programs(double end, boolean restarts) throws IOException {
        Prerequisites.pythonModules("resumed programs", "numpy");
        if (!Files.exists(folder.resolve("case.toml"))) {
            Files.writeString(Files.createDirectories(folder.resolve("model")).resolve("rate.txt"), "1");
            Files.writeString(folder.resolve("length.txt"), "1");
            Files.writeString(folder.resolve("solver.py"), """
                    import pickle, sys, waveloom
                    name, restarts, length = sys.argv[1], sys.argv[2] == "true", float(open(sys.argv[3][1:]).read())
                    coupling = waveloom.Participant(name)
                    ids = coupling.set_mesh_vertices("line", [[0, 0, 0], [length, 0, 0]])
                    if restarts:
                        coupling.enable_restart()
                    coupling.initialize()
                    total = pickle.loads(coupling.load_state()) if coupling.requires_loading_state() else 0.0
                    while coupling.is_coupling_ongoing():
                        dt = coupling.get_max_time_step_size()
                        if name == "a":
                            total += dt * float(open("model/rate.txt").read())
                            coupling.write_data("line", "total", ids, [total, total])
                        coupling.advance(dt)
                        if coupling.requires_saving_state():
                            coupling.save_state(pickle.dumps(total))
                    coupling.finalize()
                    """);
            Files.writeString(folder.resolve("case.toml"), """
                    time = { end = 1, window = 0.25 }
                    coupling.scheme = "serial-explicit"
                    solvers.a = { type = "process", copy = ["model"] }
                    solvers.b = { type = "process" }
                    fields.total = { from = "a", to = "b", initialize = false }
                    probes.total = { field = "total", at = [0, 0, 0] }
                    output.restart-every = 1
                    """);
        }
        Simulation simulation = Simulation.ofFile(folder.resolve("case.toml"))
                .set("time.end", end)
                .out(out());
        for (String name : List.of("a", "b")) {
            simulation.set(
                    "solvers." + name + ".command",
                    List.of(
                            Prerequisites.PYTHON,
                            "solver.py",
                            name,
                            String.valueOf(restarts),
                            "@" + folder.resolve("length.txt")));
        }
        return simulation;
    }

    @Test
    void aChangedAddedOrRemovedFileIsRefusedByNameOrAccepted() throws IOException {
        Cases.converged(programs(1, true));
        Files.writeString(folder.resolve("model/run.log"), "a log is no input");
        Files.writeString(folder.resolve("model/rate.txt"), "1");
        Cases.converged(programs(2, true).resume());

        Files.writeString(folder.resolve("model/extra.txt"), "");
        assertRefused(programs(3, true).resume(), "extra.txt: has been added");
        Files.move(folder.resolve("model/rate.txt"), folder.resolve("rate.txt"));
        assertRefused(programs(3, true).resume(), "rate.txt: was an input");
        Files.writeString(folder.resolve("model/rate.txt"), "5");
        assertRefused(programs(3, true).resume(), "rate.txt: has changed");

        assertThat(Cases.converged(programs(3, true).resumeAcceptingChanges()).number("probes.total.final"))
                .isEqualTo(2 + 5);
        assertThat(out().resolve("summary.json")).content().contains("rate.txt", "extra.txt");
    }

    @Test
    void aChangedFileThatIsNamedLikeALogIsWarnedOf() throws IOException {
        Simulation first = programs(1, true);
        for (String name : List.of("loads.out", ".settings", "same.log")) {
            Files.writeString(folder.resolve("model").resolve(name), "1");
        }
        Files.writeString(folder.resolve("model/opened.err"), "");
        Cases.converged(first);
        for (String name : List.of("loads.out", ".settings", "opened.err", "new.log")) {
            Files.writeString(folder.resolve("model").resolve(name), "5");
        }

        Cases.converged(programs(2, true).resume());

        assertThat(out().resolve("summary.json"))
                .content()
                .contains("loads.out has changed", ".settings has changed")
                .doesNotContain("same.log", "opened.err", "new.log");
    }

    @Test
    void aProgramsMovedMeshIsRefusedAndTheResultsStayWhole() throws IOException {
        Cases.converged(programs(1, true));
        Files.writeString(folder.resolve("length.txt"), "7");
        assertRefused(
                programs(2, true).resumeAcceptingChanges(),
                "solvers.a: its mesh 'line' had vertex 1 at (1, 0, 0)",
                "(7, 0, 0)");
    }

    @Test
    void aProgramThatCannotRestartStartsOnlyInAnEmptyFolder() throws IOException {
        assertThat(Cases.converged(programs(1, false).resume()).windows()).isEqualTo(4);
        assertRefused(programs(2, false).resume(), "solver 'a', 'b' cannot restart", "--overwrite");
        assertThat(Cases.converged(programs(2, false).overwrite()).windows()).isEqualTo(8);
    }
}
