package dev.waveloom.acceptance.robustness;

import static dev.waveloom.acceptance.FormulaSolver.fixedPoint;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A solver that rejects its input is offered others, but not for ever. */
class RejectionTest {
    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void offersTenOtherInputsAndThenFails(AcceleratorSetup method) {
        List<Double> inputs = new ArrayList<>();
        FormulaSolver first = new FormulaSolver("x", "y", new double[1], (t, x) -> {
            inputs.add(x[0]);
            if (inputs.size() > 1) {
                throw new InputRejectedException("a cell is inverted");
            }
            return x;
        });
        FormulaSolver second = new FormulaSolver("y", "x", new double[1], (t, y) -> new double[] {3 - 2 * y[0]});

        Result result = method.on(FormulaSolver.couple(first, second)).run();

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).contains("solver 'first'", "a cell is inverted", "no other input");
        int others = method.accelerator().equals("none") ? 0 : 10;
        assertThat(inputs).hasSize(2 + others).startsWith(0.0);
        for (int k = 2; k < inputs.size(); k++) {
            assertThat(inputs.get(k)).isStrictlyBetween(0.0, inputs.get(k - 1));
        }
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void hasNothingMilderThanTheStartValues(AcceleratorSetup method) {
        List<Double> inputs = new ArrayList<>();
        Simulation simulation = fixedPoint(new double[] {1}, (t, y) -> {
            inputs.add(y[0]);
            throw new InputRejectedException("a cell is inverted");
        });

        assertThat(method.on(simulation).run().status()).isEqualTo(Status.FAILED);
        assertThat(inputs).containsExactly(1.0);
    }
}
