package dev.waveloom.acceptance.schemes;

import static dev.waveloom.acceptance.schemes.ScriptedSolver.couple;
import static dev.waveloom.acceptance.schemes.ScriptedSolver.line;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the accelerator keeps when a mesh changes. The solution is f = t / 2, with the Jacobian −1. */
class RemeshHistoryTest {
    private static final String CASE = """
            time = { end = 3, window = 1 }
            fields.u = { from = "a", to = "b", mapping.type = "nearest-projection", measured = false }
            fields.f = { from = "b", to = "a", mapping.type = "nearest-projection" }
            predictor.type = "constant"
            convergence.type = "residual"
            coupling.tolerance = 1e-6
            """;

    private final ScriptedSolver a = new ScriptedSolver("f", "u", line("line", 0, 2), (t, x, f) -> t - f);

    /** A solver that refines its mesh in the second window. */
    private static ScriptedSolver refining(ScriptedSolver.Formula formula) {
        return new ScriptedSolver("u", "f", line("line", 0, 2), formula) {
            @Override
            public void advance(Window window) {
                if (window.start() == 1 && input.size() == 2) {
                    Mesh finer = line("line", 0, 0.5, 1.5, 2);
                    input = moved(window, input, Port.input("u", finer));
                    output = moved(window, output, Port.output("f", finer));
                }
                super.advance(window);
            }
        };
    }

    private static Port moved(Window window, Port old, Port replacement) {
        window.remesh(old, replacement);
        return replacement;
    }

    private void run(String... keys) {
        Cases.converged(Cases.with(couple(CASE, a, refining((t, x, u) -> u)), keys));
        assertThat(a.last).containsExactly(new double[] {1.5, 1.5}, within(1e-5));
    }

    /** With the Jacobian known, the first step reaches the solution. A relaxation would miss it by 0.4. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "type = 'auto'",
                "type = 'iqn-ils', initial-relaxation = 0.1",
                "type = 'iqn-ils', initial-relaxation = 0.1, residual = 'last-sample'",
                "type = 'iqn-imvj', initial-relaxation = 0.1"
            })
    void theHistoryMovesToTheNewMesh(String accelerator) {
        run("acceleration={ " + accelerator + " }");
        assertThat(a.firstValuesRead()[a.passes.indexOf("1.0-2.0") + 1]).isCloseTo(1, within(1e-6));
        assertThat(a.firstValuesRead()[a.passes.indexOf("2.0-3.0") + 1]).isCloseTo(1.5, within(1e-6));
    }

    /** The old mesh has no vertex at x = 1, where f has its peak. */
    @ParameterizedTest
    @ValueSource(strings = {"serial-implicit", "parallel-implicit"})
    void theWindowOfTheChangeIsSolvedOnTheNewMesh(String scheme) {
        ScriptedSolver reader = new ScriptedSolver("f", "u", line("point", 1), (t, x, f) -> t - f);
        ScriptedSolver writer = refining((t, x, u) -> u * (x == 0 || x == 2 ? 1 : 3));
        Cases.converged(Cases.with(
                couple(CASE, reader, writer),
                "time.end=2",
                "coupling.scheme=" + scheme,
                "fields.u.mapping.type=nearest-neighbor"));
        assertThat(reader.last[0]).isCloseTo(1.5, within(1e-5));
    }

    /** The first pass of the second window gives H = 2 − ½, and a tenth of that follows. */
    @Test
    void aResetRelaxesFromZero() {
        run("acceleration={ type = 'iqn-ils', initial-relaxation = 0.1 }", "coupling.reset-on-remesh=true");
        int first = a.passes.indexOf("1.0-2.0");
        assertThat(a.firstValuesRead()[first + 1]).isCloseTo(0.15, within(1e-12));
    }
}
