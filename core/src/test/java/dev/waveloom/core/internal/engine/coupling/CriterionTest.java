package dev.waveloom.core.internal.engine.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.Measurement;
import dev.waveloom.api.convergence.Verdict;
import dev.waveloom.core.internal.engine.window.WindowLimits;
import dev.waveloom.run.Reason;
import dev.waveloom.run.WindowReport;
import java.nio.ReadOnlyBufferException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CriterionTest {
    private final FakeCase run = new FakeCase((t, x) -> 1 + 0.5 * x, (t, y) -> y);

    @Test
    void aProbeTakesThePlaceOfTheAcceleratorsX() {
        List<Boolean> probes = new ArrayList<>();
        run.limits = new WindowLimits(0, 1, Integer.MAX_VALUE, 1, 1, 1, 1);
        run.criterion = iterate -> {
            probes.add(iterate.isProbe());
            Assessment assessment = Assessment.of(iterate.number() < 3 ? Verdict.CONTINUE : Verdict.NOISE, List.of());
            return iterate.number() == 1 ? assessment.withProbe(new double[] {8}) : assessment;
        };
        run.run();
        assertThat(run.first.read).containsExactly(0.0, 8.0, 5.0);
        assertThat(probes).containsExactly(false, true, false);
        assertThat(run.windows).extracting(WindowReport::reason).containsExactly(Reason.NOISE);
    }

    @Test
    void aProbeOfAnotherLengthFails() {
        run.criterion = iterate -> Assessment.of(Verdict.CONTINUE, List.of()).withProbe(new double[2]);
        assertThatThrownBy(run::run).hasMessageContaining("not 1 finite values");
    }

    @Test
    void aWindowReportsTheLargestEstimatedError() {
        run.criterion = iterate -> Assessment.of(
                Verdict.CONVERGED,
                List.of(
                        Measurement.of(iterate.fields().get(0), 0, 9).withError(1, 0.25),
                        Measurement.of(iterate.fields().get(1), 0, 9).withError(2, 0.125)));
        assertThat(run.run().windows).extracting(WindowReport::error).containsOnly(0.25);
    }

    @Test
    void itsExplanationReachesTheUser() {
        run.criterion = iterate -> Assessment.of(Verdict.DIVERGING, List.of()).withExplanation("the level floats.");
        assertThatThrownBy(run::run).hasMessageContaining("did not converge: the level floats. Try");
    }

    @Test
    void itCannotChangeTheResults() {
        run.criterion = iterate -> {
            iterate.fields().get(1).values(0).put(0, 7);
            return Assessment.of(Verdict.CONVERGED, List.of());
        };
        assertThatThrownBy(run::run).isInstanceOf(ReadOnlyBufferException.class);
    }
}
