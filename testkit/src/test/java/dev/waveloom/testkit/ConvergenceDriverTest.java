package dev.waveloom.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.FieldIterate;
import dev.waveloom.api.convergence.Iterate;
import dev.waveloom.api.convergence.Verdict;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConvergenceDriverTest {
    private static final Layout WINDOW = Layout.of(2, 0.5).withField("u", new double[] {4}, 1);

    @Test
    void runsAProbeInPlaceOfTheAcceleratorsStepAndEndsAtNoise() {
        double[] probe = {0};
        List<String> calls = new ArrayList<>();
        ConvergenceCriterion criterion = new ConvergenceCriterion() {
            @Override
            public Assessment assess(Iterate iterate) {
                calls.add(iterate.number() + (iterate.isProbe() ? " probe" : " step"));
                probe[0] = 10 * iterate.number();
                Assessment assessment =
                        Assessment.of(iterate.number() < 4 ? Verdict.DIVERGING : Verdict.NOISE, List.of());
                return iterate.number() == 2 ? assessment.withProbe(probe) : assessment;
            }

            @Override
            public void endWindow(boolean converged) {
                calls.add("end " + converged);
            }
        };
        List<Double> accelerated = new ArrayList<>();

        ConvergenceDriver.Outcome outcome = new ConvergenceDriver(criterion, 1e-6, 10)
                .withAccelerator((iteration, next) -> {
                    accelerated.add(iteration.input()[0]);
                    next[0] = iteration.output()[0];
                })
                .solve(WINDOW, x -> new double[] {x[0] / 2});

        assertThat(calls).containsExactly("1 step", "2 step", "3 probe", "4 step", "end true");
        assertThat(outcome.iterates()).extracting(x -> x[0]).containsExactly(4.0, 2.0, 20.0, 10.0);
        assertThat(accelerated).containsExactly(4.0, 2.0, 20.0);
        assertThat(outcome.verdict()).isEqualTo(Verdict.NOISE);
        assertThat(outcome.assessments().get(1).probe().orElseThrow()).containsExactly(20);
    }

    @Test
    void comparesAFieldThatIsNotIteratedWithItsPreviousOutput() {
        List<List<Double>> seen = new ArrayList<>();
        ConvergenceCriterion criterion = iterate -> {
            FieldIterate flux = iterate.fields().get(1);
            seen.add(List.of(flux.time(0), flux.guess(0).get(0), flux.changeNorm(0), flux.peak()));
            return Assessment.of(iterate.number() == 2 ? Verdict.CONVERGED : Verdict.CONTINUE, List.of());
        };
        ConvergenceDriver driver = new ConvergenceDriver(criterion, 1e-6, 10).withNonIteratedField("flux");
        Layout window = WINDOW.withField("flux", new double[] {1}, 0.5, 1);

        driver.solve(window, x -> new double[] {x[0] / 2, 3 * x[0], 0});
        driver.solve(window, x -> new double[] {x[0] / 2, 3 * x[0], 0});

        assertThat(seen)
                .startsWith(
                        List.of(2.25, 12.0, 11.0, 1.0), List.of(2.25, 6.0, 6.0, 1.0), List.of(2.25, 12.0, 11.0, 6.0));
    }
}
