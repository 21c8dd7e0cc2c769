package dev.waveloom.acceptance.study;

import static dev.waveloom.acceptance.study.StudyWorkspace.column;
import static dev.waveloom.acceptance.study.StudyWorkspace.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.run.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a study runs, and what its table then says. */
class StudyTest {
    private StudyWorkspace workspace;

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        workspace = new StudyWorkspace(folder);
    }

    @Test
    void theManualsStudyGivesTheResultsOfItsRunsAloneWithAnyNumberOfJobs() throws IOException {
        workspace.write(
                "heat.toml",
                Files.readString(Cases.example("heat.toml"))
                        .replace("end = 10", "end = 1")
                        .replace("\nsteps =", "\ncells = 4\nsteps ="));
        workspace.write("study.toml", StudyWorkspace.snippet("case = \"heat.toml\""));
        for (String command : StudyWorkspace.snippet("waveloom check").lines().toList()) {
            String[] words = command.replaceAll("^waveloom | *#.*", "").split(" ", -1);
            assertThat(workspace.waveloom().run((Object[]) words).expect(0).out())
                    .contains("18 runs");
        }
        Waveloom.Exit many = workspace.run("--jobs", 5).expect(0);

        assertThat(many.err()).contains("100% 18 of 18 runs");
        List<Map<String, String>> rows = workspace.timeless("results/study");
        assertThat(rows).hasSize(18).isEqualTo(workspace.timeless("out"));
        assertThat(rows.get(0).keySet())
                .startsWith(
                        "variant", "solvers.left.steps", "time.window", "run", "status", "message", "iterations.mean");
        Result alone = Cases.converged(Cases.of(
                "heat.toml",
                "time.end=1",
                "solvers.left.cells=4",
                "solvers.right.cells=4",
                "acceleration={type='relaxation',omega=0.5}",
                "solvers.left.steps=3",
                "time.window=0.2"));
        assertThat(rows.get(5)).containsEntry("solvers.left.steps", "3").containsEntry("time.window", "0.2");
        for (String name : List.of("iterations.mean", "solvers.left.l2-error", "probes.middle.final")) {
            assertThat(number(rows.get(5), name)).isEqualTo(alone.numbers().get(name));
        }
    }

    @Test
    void aRunThatGoesWrongIsARowAndTheStatusTells() throws IOException {
        String variants = "[variants.short]\ncoupling.max-iterations = 1\n[variants.sound]\n";
        Waveloom.Exit failed = workspace
                .study("expect-divergence = true\n" + StudyWorkspace.BROKEN + variants)
                .run("--quiet")
                .expect(4);

        assertThat(column(workspace.rows(), "status")).containsExactly("failed", "not-converged", "converged");
        assertThat(column(workspace.rows(), "iterations.mean").subList(0, 2)).containsOnly("");
        assertThat(workspace.rows().get(0).get("message"))
                .contains("status 7")
                .doesNotContain(workspace.folder.toString());
        assertThat(workspace.rows().get(1).get("message")).startsWith("as expected");
        assertThat(failed.err()).contains("out/runs/broken_").doesNotContain("%", "short_");

        assertThat(workspace.study(variants).run().expect(3).err()).contains("short_", "did not converge");
        workspace.study("expect-divergence = 'short'\n" + variants).run().expect(0);
    }

    @Test
    void theErrorOfMetricsIsTheirRootSumOfSquares() throws IOException {
        workspace.study("""
                [axes]
                "time.window" = [0.005, 0.02, 0.01]
                [order]
                axis = "time.window"
                metrics = ["solvers.left.max-error", "solvers.right.max-error"]
                """).run().expect(0);

        List<Map<String, String>> rows = workspace.rows();
        for (Map<String, String> row : rows) {
            assertThat(number(row, "error"))
                    .isEqualTo(
                            Math.hypot(number(row, "solvers.left.max-error"), number(row, "solvers.right.max-error")));
        }
        assertThat(rows.get(1).get("order")).isEmpty();
        assertThat(number(rows.get(0), "order"))
                .isCloseTo(
                        Math.log(number(rows.get(2), "error") / number(rows.get(0), "error")) / Math.log(2),
                        within(1e-12))
                .isCloseTo(2, within(0.05));
    }

    @Test
    void theErrorAgainstAReferenceIsTheNormOverAllWindowEnds() throws IOException {
        Waveloom.Exit exit = workspace.study("""
                axes."time.window" = [0.02, 0.01]
                order = { axis = "time.window", field = "left-displacement", reference.time.window = 0.001 }
                """).run().expect(0);

        double[] coarse = history(0.02);
        double[] fine = history(0.001);
        double meanSquare = IntStream.range(1, coarse.length)
                .mapToDouble(j -> Math.pow(coarse[j] - fine[20 * j], 2))
                .average()
                .orElseThrow();
        assertThat(exit.out()).contains("2 runs and 1 reference run");
        assertThat(number(workspace.rows().get(0), "error")).isCloseTo(Math.sqrt(meanSquare), within(1e-14));
        assertThat(number(workspace.rows().get(1), "order")).isCloseTo(2, within(0.1));
    }

    /** The heap has a kilobyte for each run, which is its row. -Dwaveloom.runs=10000 makes this sharper. */
    @Test
    void manyRunsNeedNoMoreMemoryThanTheirTable() throws IOException {
        int runs = Integer.getInteger("waveloom.runs", 500);
        workspace.study("base = { time.end = 0.1, acceleration.type = 'none' }\naxes.'coupling.max-iterations' = "
                + IntStream.range(100, 100 + runs).boxed().toList());

        workspace
                .waveloom()
                .env("JAVA_OPTS", StudyWorkspace.QUICK_JVM + " -Xms8m -Xmx" + (12_000 + runs) + "k")
                .run("study", "study.toml", "--out", "out", "--jobs", 2)
                .expect(0);

        assertThat(column(workspace.rows(), "status")).hasSize(runs).containsOnly("converged");
    }

    private double[] history(double window) {
        Path out = workspace.folder.resolve("alone-" + window);
        Cases.converged(Simulation.ofText(StudyWorkspace.CASE)
                .set("time.window", window)
                .out(out));
        return Cases.column(out.resolve("probes/left.csv"), "value");
    }
}
