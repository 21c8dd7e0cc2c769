package dev.waveloom.acceptance.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.api.solver.CouplingPoint;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An outside program in an algebraic loop, whose own start value is wrong. */
class FeedThroughTest {
    @ParameterizedTest
    @CsvSource({"true, 1", "false, 7"})
    void itsStartValueIsSolvedForIfItSaysSo(boolean feedThrough, double start, @TempDir Path folder) {
        Prerequisites.pythonModules("the start values of outside programs", "numpy");
        FormulaSolver echo = new FormulaSolver("x", "y", new double[2], (time, x) -> x) {
            @Override
            public void updateOutputs(CouplingPoint point) {
                double[] values = new double[2];
                point.read(input, values);
                point.write(output, values);
            }
        };
        Cases.converged(new PythonProgram(folder)
                .with(PythonProgram.Place.DEFINING, "p.write_data('line', 'x', ids, [7, 7])")
                .couple()
                .solver("first", echo.withSteps(2))
                .set("solvers.second.feed-through", feedThrough)
                .set("probes.y", "{ field = 'y', at = [1] }"));

        assertThat(Cases.column(folder.resolve("out/probes/y.csv"), "value"))
                .containsExactly(new double[] {start, 1.05, 1.1, 1.15, 1.2, 1.25, 1.3}, within(1e-8));
    }
}
