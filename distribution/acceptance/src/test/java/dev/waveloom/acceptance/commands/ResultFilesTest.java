package dev.waveloom.acceptance.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.acceptance.robustness.ResultComparison;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files that a run writes, which agree with each other. */
class ResultFilesTest {
    @TempDir
    Path out;

    @Test
    void theSummarySumsUpTheTables() throws IOException {
        Cases.converged(
                Simulation.ofText(BadInputTest.CASE).set("time.end", 1.2).out(out));

        JsonObject summary = ResultComparison.summary(out);
        double[] iterations = Cases.column(out.resolve("windows.csv"), "iterations");
        double[] probe = Cases.column(out.resolve("probes/middle.csv"), "value");
        assertThat(summary.get("format").getAsString()).isEqualTo("1");
        assertThat(summary.get("status").getAsString()).isEqualTo("converged");
        assertThat(summary.has("message")).isFalse();
        assertThat(summary.get("windows").getAsString()).isEqualTo("3");
        assertThat(summary.get("end").getAsDouble()).isEqualTo(1.2);
        assertThat(numbers(summary.getAsJsonObject("iterations"), "total", "mean", "max"))
                .containsExactly(
                        Arrays.stream(iterations).sum(),
                        Arrays.stream(iterations).sum() / 3,
                        Arrays.stream(iterations).max().orElseThrow());
        assertThat(numbers(summary.getAsJsonObject("probes").getAsJsonObject("middle"), "final", "min", "max"))
                .containsExactly(
                        probe[probe.length - 1],
                        Arrays.stream(probe).min().orElseThrow(),
                        Arrays.stream(probe).max().orElseThrow());
        assertThat(summary.getAsJsonObject("seconds").keySet()).contains("total", "solvers", "coupling");
        assertThat(summary.getAsJsonObject("solvers").getAsJsonObject("left").keySet())
                .contains("l2-error", "max-l2-error");
        assertThat(summary.get("version").getAsString()).matches("\\d+\\.\\d+\\.\\d+.*");
        assertThat(summary.getAsJsonObject("plugins").keySet()).contains("solver heat", "accelerator qn-wi");
        assertThat(Cases.rows(out.resolve("iterations.csv")))
                .hasSize(2 * (int) Arrays.stream(iterations).sum());
        assertThat(Cases.column(out.resolve("windows.csv"), "end")).containsExactly(0.5, 1, 1.2);
    }

    /** x = 2t, whatever its input, so the first pass is off by its last sample and the second by nothing. */
    @Test
    void theTablesOfACaseThatCanBeWorkedOutByHand() throws IOException {
        FormulaSolver line = new FormulaSolver("y", "x", new double[1], (t, y) -> new double[] {2 * t}).withSteps(2);

        Cases.converged(Cases.with(
                        FormulaSolver.couple(FormulaSolver.echo(0), line),
                        "acceleration.type=none",
                        "coupling={tolerance=0,absolute-tolerance=0.25}",
                        "fields.y.measured=false",
                        "probes.x={field='x',at=[0]}",
                        "output.fields=true")
                .out(out));

        assertThat(Files.readAllLines(out.resolve("windows.csv")))
                .satisfiesExactly(
                        row -> assertThat(row)
                                .startsWith("window,start,end,iterations,reason,residual,relative-residual,"),
                        row -> assertThat(row).startsWith("1,0.0,1.0,2,converged,0.0,0.0,"));
        assertThat(Files.readAllLines(out.resolve("iterations.csv")))
                .satisfiesExactly(
                        row -> assertThat(row)
                                .startsWith(
                                        "window,iteration,field,residual,relative,limit,absolute-residual,relative-residual,"),
                        row -> assertThat(row).startsWith("1,1,x,2.0,1.0,0.25,2.0,1.0,"),
                        row -> assertThat(row).startsWith("1,2,x,0.0,0.0,0.25,0.0,0.0,"));
        assertThat(out.resolve("probes/x.csv")).hasContent("time,value\n0.0,0.0\n0.5,1.0\n1.0,2.0\n");
        assertThat(out.resolve("fields/x.csv")).hasContent("time,vertex,x,value\n0.0,0,0.0,0.0\n1.0,0,0.0,2.0\n");
    }

    @Test
    void aWindowThatFailsIsTheLastRow() throws IOException {
        FormulaSolver.fixedPoint(new double[] {1}, (t, x) -> new double[] {t > 2 ? -2 * x[0] : 1})
                .set("acceleration.type", "none")
                .set("time.end", 5)
                .out(out)
                .run();

        List<Map<String, String>> rows = Cases.rows(out.resolve("windows.csv"));
        assertThat(rows).extracting(row -> row.get("reason")).containsExactly("converged", "converged", "diverging");
        JsonObject summary = ResultComparison.summary(out);
        assertThat(summary.get("status").getAsString()).isEqualTo("not-converged");
        assertThat(summary.get("message").getAsString()).contains("window 3");
        assertThat(numbers(summary, "windows", "end")).containsExactly(2, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            heat.toml          | time.end=1 solvers.left.cells=3 solvers.right.cells=3 coupling.order=['right','left']
            heat-adaptive.toml | time.end=1 solvers.left.cells=3 solvers.right.cells=3 coupling.on-failure=shrink
            heat-strips.toml   | time.end=0.2 fields.left-flux.interpolation.type=linear fields.left-flux.measured=false
            oscillator.toml    | time.end=0.1 coupling.scheme=parallel-explicit
            oscillator.toml    | time.end=0.1 fields.left-displacement.mapping.type=nearest-neighbor time.start=-1e-7
            tube.toml          | time.end=0.03 probes."a.b'#"={field='area',at=[1,0]} fields.area.tolerance=1e-7
            """)
    void theResolvedCaseRunsAgainToTheSameResult(String example, String assignments, @TempDir Path again)
            throws IOException {
        Cases.converged(Cases.of(example, assignments.split(" ")).out(out));

        Cases.converged(Simulation.ofFile(out.resolve("case.toml")).out(again));

        ResultComparison.assertSame(again, out);
        assertThat(Files.readString(out.resolve("case.toml"))).contains("format = 2", "max-iterations = 100");
    }

    private static double[] numbers(JsonObject object, String... keys) {
        return Arrays.stream(keys)
                .mapToDouble(key -> object.get(key).getAsDouble())
                .toArray();
    }
}
