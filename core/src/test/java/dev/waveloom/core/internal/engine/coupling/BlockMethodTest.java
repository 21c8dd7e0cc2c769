package dev.waveloom.core.internal.engine.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.ForwardingAccelerator;
import dev.waveloom.api.acceleration.IntermediateOutput;
import dev.waveloom.run.IterationReport;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class BlockMethodTest {
    /** Plain iteration of x, with a formula for what the second solver reads in place of y. */
    private static Accelerator replacing(DoubleUnaryOperator formula) {
        return new ForwardingAccelerator(FakeCase.relaxation(1)) {
            @Override
            public boolean actsBetweenSolvers() {
                return true;
            }

            @Override
            public boolean between(IntermediateOutput output, double[] replacement) {
                assertThat(output.solver()).isEqualTo("a");
                Arrays.setAll(replacement, i -> formula.applyAsDouble(output.output()[i]));
                return true;
            }
        };
    }

    @Test
    void theLaterSolverReadsTheReplacementAndTheResultsKeepWhatWasWritten() {
        FakeCase run = new FakeCase((t, x) -> 6 - 2 * x, (t, y) -> y);
        run.accelerator = () -> replacing(y -> 2);
        run.run();
        assertThat(run.second.read).containsOnly(2.0);
        assertThat(run.windows.get(0).iterations()).isEqualTo(2);
        assertThat(run.iterations.get(0).residuals().get(0).absolute()).isEqualTo(6 - 2);
    }

    /** With y held at 5, x = H(x) holds from the second iteration on, although y is wrong. */
    @Test
    void aReplacementThatIsNotWhatTheSolverWritesNeverConverges() {
        FakeCase run = new FakeCase((t, x) -> 6 - 2 * x, (t, y) -> y);
        run.accelerator = () -> replacing(y -> 5);
        assertThatThrownBy(run::run).hasMessageContaining("stagnated");
        assertThat(run.iterations.get(99).residuals())
                .extracting(IterationReport.Residual::absolute)
                .containsExactly(9.0, 0.0);
    }

    @Test
    void aReplacementThatIsNotFiniteFails() {
        FakeCase run = new FakeCase((t, x) -> x, (t, y) -> y);
        run.accelerator = () -> replacing(y -> Double.NaN);
        assertThatThrownBy(run::run).hasMessageContaining("the replacement for the output of solver 'a'");
    }
}
