package dev.waveloom.acceptance.schemes;

import static dev.waveloom.acceptance.schemes.ScriptedSolver.couple;
import static dev.waveloom.acceptance.schemes.ScriptedSolver.line;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Window;
import dev.waveloom.run.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What happens to a field between its writer and its readers. */
class FieldRoutesTest {
    private static final String CASE = """
            time = { end = 1, window = 0.5 }
            coupling.scheme = "serial-explicit"
            fields.u = { from = "a", to = "b" }
            """;

    private final ScriptedSolver writer =
            new ScriptedSolver("", "u", line("coarse", 0, 1, 3), (t, x, none) -> t * (1 + x));
    private final ScriptedSolver reader = new ScriptedSolver("u", "", line("fine", 0, 0.75, 1.25, 3), (t, x, u) -> 0);

    private Simulation mapped(String... keys) {
        return Cases.with(couple(CASE, writer, reader), keys);
    }

    @Test
    void aScaledConsistentMappingKeepsTheIntegral() {
        Result result = Cases.converged(mapped(
                "fields.u.mapping={ type = 'nearest-neighbor', constraint = 'scaled-consistent-surface' }",
                "probes.written={ field = 'u', integrate = 'area' }",
                "probes.read={ field = 'u', integrate = 'area', solver = 'b' }"));
        assertThat(result.number("probes.written.final")).isCloseTo(7.5, within(1e-14));
        assertThat(result.number("probes.read.final")).isCloseTo(7.5, within(1e-14));
        assertThat(reader.last)
                .containsExactly(
                        DoubleStream.of(1, 2, 2, 4).map(v -> v * 7.5 / 7.375).toArray(), within(1e-14));
    }

    @Test
    void aWriteMappingMovesTheFieldToTheReadersMeshAndProbesSeeEitherSide(@TempDir Path out) {
        Result result = Cases.converged(mapped(
                        "fields.u.write-mapping.type=nearest-projection",
                        "probes.exchanged={ field = 'u', at = [0.7, 0] }",
                        "probes.written={ field = 'u', at = [0.7, 0], solver = 'a' }",
                        "probes.between={ field = 'u', at = [2, 0.1], interpolate = true }",
                        "output.fields=true")
                .out(out));
        assertThat(result.number("probes.exchanged.final")).isCloseTo(1.75, within(1e-14));
        assertThat(result.number("probes.written.final")).isEqualTo(2);
        assertThat(result.number("probes.between.final")).isCloseTo(3, within(1e-14));
        assertThat(Cases.rows(out.resolve("fields/u.csv"))).hasSize(3 * 4);
    }

    @Test
    void aPressureBecomesForcesAndThesePressuresAgain() {
        Result result = Cases.converged(mapped(
                "fields.u.write-action=multiply-by-area",
                "fields.u.read-action=divide-by-area",
                "fields.u.mapping={ type = 'nearest-projection', constraint = 'conservative' }",
                "probes.force={ field = 'u', integrate = 'sum' }",
                "probes.pressure={ field = 'u', integrate = 'area', solver = 'b' }"));
        assertThat(result.number("probes.force.final")).isCloseTo(7.5, within(1e-14));
        assertThat(result.number("probes.pressure.final")).isCloseTo(7.5, within(1e-14));
    }

    @Test
    void unitsAreConvertedBeforeTheBoundsApply() {
        Cases.converged(mapped(
                "fields.u.mapping.type=nearest-neighbor",
                "fields.u.scale=1.8",
                "fields.u.offset=32",
                "fields.u.max=38"));
        assertThat(reader.last).containsExactly(new double[] {33.8, 35.6, 35.6, 38}, within(1e-14));
    }

    @Test
    void incrementsStartFromZeroInEachWindow() {
        ScriptedSolver a = new ScriptedSolver("", "u", (t, x, none) -> t == 0 ? 0 : 4 * t);
        ScriptedSolver b = new ScriptedSolver("u", "", (t, x, u) -> 0);
        b.steps = 2;
        Result result =
                Cases.converged(couple(CASE + "probes.total.field = 'u'", a, b).set("fields.u.increments", true));
        assertThat(b.firstValuesRead()).containsExactly(1, 2, 2, 4);
        assertThat(result.number("probes.total.final")).isEqualTo(6);
    }

    /** Both refine their mesh in the second window, and solve u = t·(1 + x) − 0.5·u(0). */
    @ParameterizedTest
    @CsvSource({"serial-implicit, mapping", "parallel-implicit, mapping", "serial-implicit, write-mapping"})
    void solversMayChangeTheirMeshes(String scheme, String mapping, @TempDir Path out) {
        BiFunction<String, ScriptedSolver.Formula, ScriptedSolver> refining = (reads, formula) ->
                new ScriptedSolver(reads, reads.equals("f") ? "u" : "f", line("line", 0, 2), formula) {
                    @Override
                    public void advance(Window window) {
                        if (window.start() > 0 && input.size() == 2) {
                            Mesh finer = reads.equals("f") ? line("line", 0, 1, 2) : line("line", 0, 0.5, 1.5, 2);
                            List<Port> old = List.of(input, output);
                            input = Port.input(input.name(), finer);
                            output = Port.output(output.name(), finer);
                            window.remesh(old.get(0), input);
                            window.remesh(old.get(1), output);
                        }
                        super.advance(window);
                    }
                };
        ScriptedSolver a = refining.apply("u", (t, x, u) -> u);
        Result result = Cases.converged(couple(
                        """
                        time = { end = 1, window = 0.25 }
                        fields.f = { from = "a", to = "b", KEY.type = "nearest-projection" }
                        fields.u = { from = "b", to = "a", KEY.type = "nearest-projection" }
                        probes.middle = { field = "u", at = [1, 0], interpolate = true }
                        coupling.tolerance = 1e-9
                        output.vtk = true
                        """.replace("KEY", mapping), a, refining.apply("f", (t, x, f) -> t * (1 + x) - 0.5 * f))
                .set("coupling.scheme", scheme)
                .out(out));
        assertThat(a.last)
                .containsExactly(
                        DoubleStream.of(0, 0.5, 1.5, 2).map(x -> 2.0 / 3 + x).toArray(), within(1e-8));
        assertThat(result.number("probes.middle.final")).isCloseTo(5.0 / 3, within(1e-8));
    }
}
