package dev.waveloom.acceptance.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases that engineers bring, on which a test of the residual alone calls a wrong result converged. */
class UserCasesTest {
    /** One of the two bodies is heated by 20 K a second, so each gains 10 K. */
    private static final Problem KELVIN = Zoo.contact(300, t -> 1e4);

    @ParameterizedTest
    @ValueSource(strings = {"serial-implicit", "parallel-implicit"})
    void twoBodiesInCloseContactWarmUp(String scheme) {
        ZooRun run = new ZooRun(KELVIN, "coupling.scheme=" + scheme);
        assertThat(lastValue(run)).isCloseTo(310, within(0.01));
        assertThat(run.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"serial-implicit", "parallel-implicit"})
    void theResidualCriterionSaysThatItWasFooled(String scheme) {
        ZooRun run = new ZooRun(KELVIN, "acceleration.type=iqn-ils", "coupling.scheme=" + scheme);
        assertThat(lastValue(run)).isLessThan(305);
        assertThat(run.warnings)
                .singleElement()
                .asString()
                .contains("estimated errors", "convergence.type = \"error\"");
    }

    @Test
    void solversWithNoCommonSolutionFailInSinglePrecision() {
        double[] start = {1e5, 1e5, 1e5};
        Problem problem = new Problem(
                Model.memoryless((x, t) -> x, start),
                Model.memoryless((y, t) -> Zoo.each(3, i -> (float) (y[i] + 10 + i)), start),
                10,
                0.1);
        Result result = new ZooRun(problem).result;
        assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(result.message()).contains("no common solution").doesNotContain("looser");
    }

    @Test
    void aRampOfRoundNumbersIsNotTakenForRoundedText() {
        ZooRun run = new ZooRun(Zoo.scalar((x, t) -> 300 - 10 * x, (y, t) -> 2 * t, 0, 10));
        assertThat(run.result.status()).isEqualTo(Status.CONVERGED);
        assertThat(run.warnings).isEmpty();
    }

    @Test
    void aFieldThatDiesAwayReportsNoLargeError() {
        ZooRun run = new ZooRun(Zoo.scalar(
                (x, t) -> Math.exp(-50 * t) * (2 + Math.sin(70 * t)) - 0.5 * x, (y, t) -> y, 1, 30));
        assertThat(run.warnings).isEmpty();
        assertThat(run.result.number("estimated-relative-error")).isLessThanOrEqualTo(1e-4);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aFieldIsRightFromTheWindowInWhichItsSpikeEnds(int windows) {
        assertThat(lastValue(new ZooRun(Catalogue.spike().withWindows(windows))))
                .isCloseTo(1, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"coupling.scheme=serial-implicit", "coupling.scheme=serial-explicit", "acceleration.type=iqn-ils"
            })
    void aFieldThatGrowsGetsNoWarning(String setting) {
        ZooRun run = new ZooRun(Zoo.scalar((x, t) -> 3 * Math.exp(3 * t) - 0.5 * x, (y, t) -> y, 2, 10), setting);
        assertThat(run.result.status()).isEqualTo(Status.CONVERGED);
        assertThat(run.warnings).isEmpty();
    }

    /** The first windows are the hard ones. Over 100, IQN-ILS with a reuse of 8 takes 11.8 iterations with the wall first. */
    @ParameterizedTest
    @CsvSource({"2, wall, fluid", "3, fluid, wall"})
    void theTubeConvergesWithSubsteps(int wallSteps, String first, String second) {
        Simulation tube = Cases.of(
                        "tube.toml", "time.end=0.3", "solvers.fluid.steps=3", "solvers.wall.steps=" + wallSteps)
                .set("coupling.order=[\"%s\", \"%s\"]".formatted(first, second));
        Result result = Cases.converged(tube);
        assertThat(result.number("iterations.mean")).isLessThan(11.8);
    }

    private static double lastValue(ZooRun run) {
        assertThat(run.result.status()).as(run.result.message()).isEqualTo(Status.CONVERGED);
        return run.second.windows.get(run.second.windows.size() - 1).samples()[0][0];
    }
}
