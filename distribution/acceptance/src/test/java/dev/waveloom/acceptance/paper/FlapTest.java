package dev.waveloom.acceptance.paper;

import static dev.waveloom.acceptance.Cases.converged;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The history of the flap's tip. */
class FlapTest {
    /** The time and height of each peak, in the paper's run of OpenFOAM and FEniCS. */
    private static final double[][] PEAKS = {{0.75, 0.200}, {2.38, 0.186}, {4.00, 0.174}};

    private static final double WINDOW = 0.01;

    @TempDir
    Path folder;

    @Test
    void swingsAsInThePaperAndInAnIndependentCode() {
        double end = Reference.FULL ? 5 : 0.85;

        Result result = converged(Cases.of("paper/flap.toml", "time.end=" + end).out(folder));

        double[] tip = Cases.column(folder.resolve("probes/tip.csv"), "x");
        for (double[] peak : PEAKS) {
            if (peak[0] < end) {
                int highest = IntStream.range(0, tip.length)
                        .filter(k -> Math.abs(k * WINDOW - peak[0]) < 0.5)
                        .boxed()
                        .max(Comparator.comparingDouble(k -> tip[k]))
                        .orElseThrow();
                assertThat(highest * WINDOW).isCloseTo(peak[0], within(0.06));
                assertThat(tip[highest]).isCloseTo(peak[1], withinPercentage(5));
            }
        }
        for (Map<String, String> row : Reference.rows("flap-tip.csv")) {
            int window = (int) Math.round(Reference.number(row, "time") / WINDOW);
            assertThat(tip[window]).isCloseTo(Reference.number(row, "tip_x"), within(1e-5));
        }
        assertThat(result.number("iterations.mean")).isLessThan(3.3);
    }

    /** The paper's case names the thin-plate spline, which the independent code has too. */
    @Test
    void swingsAsInThePaperUnderTheDefaultRbfToo() {
        Result result = converged(Cases.of(
                "paper/flap.toml",
                "time.end=0.8",
                "fields.force.mapping={ type = \"rbf\", constraint = \"conservative\" }",
                "fields.displacement.mapping={ type = \"rbf\" }"));

        assertThat(result.number("probes.tip.max.x")).isCloseTo(PEAKS[0][1], withinPercentage(5));
        assertThat(result.number("iterations.mean")).isLessThan(3.3);
    }

    /** Its first swing is its widest, and would invert a cell of a mesh that is not stiffened. */
    @Test
    void aLightFlapSwingsFurther() {
        Result result = converged(
                Cases.of("paper/flap.toml", "solvers.solid.density=30").set("time.end", Reference.FULL ? 5 : 0.15));

        assertThat(result.number("probes.tip.max.x")).isCloseTo(0.325, withinPercentage(1));
    }

    @Test
    void aFlapThatBendsTooFarFailsWithTheTimeAndPlace() {
        Result result = Cases.of(
                        "flap.toml",
                        "solvers.fluid.refinement=0.5",
                        "solvers.solid.youngs-modulus=1e5",
                        "solvers.solid.density=300")
                .out(folder)
                .run();

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.message()).containsPattern("at t = 0\\.\\d+, the displacement inverts the fluid cell at \\(");
        double[] tip = Cases.column(folder.resolve("probes/tip.csv"), "x");
        assertThat(tip[tip.length - 1]).isBetween(0.3, 1.0);
    }
}
