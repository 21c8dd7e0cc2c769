package dev.waveloom.acceptance.robustness;

import static dev.waveloom.acceptance.FormulaSolver.fixedPoint;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver.Formula;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.run.Reason;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A window that fails says why, in which field, and what to try. */
class DiagnosisTest {
    private final RecordingListener transcript = new RecordingListener();

    /** Plain iteration on H(x) = 1 + slope·x multiplies the residual by the slope. */
    @ParameterizedTest
    @CsvSource({
        "-2, 100, DIVERGING, acceleration.type = \"auto\"",
        "-2, 3, DIVERGING, a smaller time.window",
        "-1.02, 100, DIVERGING, acceleration.type = \"auto\"",
        "1.5, 100, DIVERGING, acceleration.type = \"auto\"",
        "-1e6, 100, DIVERGING, acceleration.type = \"auto\"",
        "-1, 100, STAGNATED, acceleration.type = \"auto\"",
        "-0.97, 100, OUT_OF_ITERATIONS, a higher coupling.max-iterations",
        "0.5, 5, OUT_OF_ITERATIONS, a higher coupling.max-iterations",
        "0.5, 1, OUT_OF_ITERATIONS, a higher coupling.max-iterations"
    })
    void tellsTheKindsOfFailureApart(double slope, int iterations, Reason reason, String remedy) {
        for (String scheme : new String[] {"serial-implicit", "parallel-implicit"}) {
            Result result = run(
                    (t, x) -> new double[] {1 + slope * x[0]},
                    "acceleration.type=none",
                    "coupling.scheme=" + scheme,
                    "coupling.max-iterations=" + iterations);

            assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
            assertThat(transcript.last().reason()).as(result.message()).isEqualTo(reason);
            assertThat(result.message()).contains("window 1 (t = 0 to 1)", "the residual of field '", remedy);
        }
    }

    @ParameterizedTest
    @MethodSource(AcceleratorSetup.IMPLICIT)
    void noiseIsStagnation(AcceleratorSetup method) {
        Result result = method.on(fixedPoint(new double[20], noisy(1e-3)))
                .set("convergence.type", "residual")
                .listener(transcript)
                .run();

        assertThat(transcript.last().reason()).as(result.message()).isEqualTo(Reason.STAGNATED);
        assertThat(result.message()).contains("waveloom doctor", "noisy");
    }

    @Test
    void noiseInTheLastDigitsIsRoundOff() {
        Result result = fixedPoint(new double[20], noisy(1e-13))
                .set("convergence.type", "residual")
                .set("coupling.tolerance", 1e-15)
                .listener(transcript)
                .run();

        assertThat(transcript.last().reason()).as(result.message()).isEqualTo(Reason.ROUND_OFF);
        assertThat(result.message()).contains("round-off", "a looser coupling.tolerance");
    }

    @Test
    void namesTheFieldThatIsFurthestFromItsLimit() {
        Formula slow = (t, x) -> new double[] {1 + 0.99 * x[0]};

        assertThat(run(slow, "acceleration.type=none", "fields.x.tolerance=1e-9")
                        .message())
                .contains("field 'x'");
        assertThat(run(slow, "acceleration.type=none", "fields.y.tolerance=1e-9")
                        .message())
                .contains("field 'y'");
    }

    @Test
    void neverSuggestsWhatTheCaseDoesAlready() {
        Result result = run(
                (t, x) -> {
                    throw new InputRejectedException("a cell is inverted");
                },
                "coupling.on-failure=shrink");

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message())
                .contains("solver 'second' rejected its input: a cell is inverted", "time.min-window")
                .doesNotContain("\"auto\"", "\"shrink\"");
    }

    private Result run(Formula h, String... assignments) {
        return Cases.with(fixedPoint(new double[1], h), assignments)
                .listener(transcript)
                .run();
    }

    private static Formula noisy(double size) {
        Random random = new Random(1);
        return (t, x) -> {
            double[] values = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                values[i] = 1 - 0.3 * x[i] + size * random.nextGaussian();
            }
            return values;
        };
    }
}
