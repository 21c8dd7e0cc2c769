package dev.waveloom.acceptance.methods;

import static dev.waveloom.acceptance.methods.Orders.both;
import static dev.waveloom.acceptance.methods.Orders.error;
import static dev.waveloom.acceptance.methods.Orders.heat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.run.Result;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The iterations that {@code auto} takes on the bundled problems, and that its results are the same. */
class IterationsTest {
    private static final int[] STEPS = {1, 3, 5};
    private static final double[] WINDOWS = {5, 2, 1, 0.5, 0.2, 0.1};

    @ParameterizedTest
    @CsvSource({
        "heat.toml, residual, 1e-5, 4.8, 'Heat, Table 1'",
        "heat-contrast.toml, residual, 1e-5, 6.9, 'Heat, 10:1'",
        "heat.toml, error, 1e-4, 3.5, 'Heat, Table 1'",
        "heat-contrast.toml, error, 1e-4, 5.6, 'Heat, 10:1'"
    })
    void meetsItsTargetOnTheSettingsOfTable1(
            String example, String criterion, double tolerance, double target, String row) {
        double sum = 0;
        for (int left : STEPS) {
            for (int right : STEPS) {
                for (double window : WINDOWS) {
                    sum += mean(Cases.converged(Cases.of(example, "acceleration.type=auto")
                            .set("convergence.type", criterion)
                            .set("coupling.tolerance", tolerance)
                            .set("solvers.left.steps", left)
                            .set("solvers.right.steps", right)
                            .set("time.window", window)));
                }
            }
        }
        assertThat(sum / 54).isLessThan(target).isCloseTo(MethodsPage.iterationsOfAuto(row, criterion), within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"residual, 3.6", "error, 2.3"})
    void meetsItsTargetOnTheTube(String criterion, double target) {
        Result result = Cases.converged(Cases.of("tube.toml", "convergence.type=" + criterion));
        assertThat(mean(result))
                .isLessThanOrEqualTo(target)
                .isCloseTo(MethodsPage.iterationsOfAuto("Tube", criterion), within(0.1));
        assertThat(result.number("probes.middle.final")).isCloseTo(0.9753203, within(1e-6));
    }

    /** The first 10 of its 500 windows; examples/auto/flap.toml has them all. */
    @Test
    void bendsTheLightFlapAlikeInFewerIterations() {
        Simulation flap = Cases.of("paper/flap.toml", "solvers.solid.density=30", "time.end=0.1");
        Result paper = Cases.converged(flap);
        Result auto = Cases.converged(flap.set("acceleration.type", "auto"));
        assertThat(mean(auto)).isLessThan(mean(paper));
        assertThat(auto.number("probes.tip.final.x"))
                .isCloseTo(paper.number("probes.tip.final.x"), withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({
        "heat.toml, serial-implicit",
        "heat.toml, parallel-implicit",
        "heat-contrast.toml, serial-implicit",
        "heat-nonlinear.toml, serial-implicit",
        "heat-strips.toml, serial-implicit",
        "heat-strips.toml, parallel-implicit"
    })
    void reachesTheResultOfQnWiAtATightTolerance(String example, String scheme) {
        assertSameResultSooner(() -> heat(example, "time.end=4", "coupling.scheme=" + scheme));
    }

    @Test
    void reachesTheResultOfQnWiWithErrorControlledSteps() {
        assertSameResultSooner(() -> both(Cases.of("oscillator.toml", "time.window=0.05"), "step-tolerance", 1e-6));
    }

    private static void assertSameResultSooner(Supplier<Simulation> problem) {
        Result paper =
                Cases.converged(problem.get().set("coupling.tolerance", 1e-12).set("acceleration.type", "qn-wi"));
        Result auto =
                Cases.converged(problem.get().set("coupling.tolerance", 1e-12).set("acceleration.type", "auto"));
        assertThat(auto.iterations()).isLessThan(paper.iterations());
        assertThat(error(auto)).isCloseTo(error(paper), within(1e-10));
    }

    private static double mean(Result result) {
        return result.number("iterations.mean");
    }
}
