package dev.waveloom.core.internal.engine.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.acceleration.ForwardingAccelerator;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.window.OnFailure;
import dev.waveloom.core.internal.engine.window.WindowLimits;
import dev.waveloom.run.Reason;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CouplingLoopTest {
    /** y = t + c·x and x = y, so x = t / (1 − c). */
    private static FakeCase linear(double c) {
        return new FakeCase((t, x) -> t + c * x, (t, y) -> y);
    }

    @Property(tries = 60, seed = "1")
    void findsTheFixedPointUnderEitherSchemeAndAnySteps(
            @ForAll @DoubleRange(min = -0.5, max = 0.5) double c,
            @ForAll boolean parallel,
            @ForAll @IntRange(min = 1, max = 4) int firstSteps,
            @ForAll @IntRange(min = 1, max = 4) int secondSteps) {
        FakeCase run = linear(c);
        run.parallel = parallel;
        run.first.steps = pass -> firstSteps;
        run.second.steps = pass -> secondSteps;
        run.run();
        assertThat(run.windows).extracting(WindowReport::reason).containsExactly(Reason.CONVERGED, Reason.CONVERGED);
        assertThat(run.x.count()).isEqualTo(secondSteps);
        for (int k = 0; k < secondSteps; k++) {
            assertThat(run.x.values(k).get()).isCloseTo(run.x.time(k) / (1 - c), within(1e-10));
        }
    }

    @Test
    void sendsTheSolversBackBetweenIterationsAndKeepsTheLast() {
        FakeCase run = new FakeCase((t, x) -> 1, (t, y) -> y).run();
        assertThat(run.first.calls).containsExactly("advance", "reject", "advance", "accept", "advance", "accept");
        assertThat(run.second.calls).isEqualTo(run.first.calls);
    }

    @Test
    void aWindowTakesTheMinimumOfIterationsEvenIfItHasConverged() {
        FakeCase run = new FakeCase((t, x) -> 0, (t, y) -> y);
        run.minIterations = 4;
        assertThat(run.run().windows).extracting(WindowReport::iterations).containsExactly(4, 4);
    }

    @Test
    void anExplicitSchemeCrossesEachWindowOnceOnTheLastValue() {
        FakeCase run = linear(3);
        run.implicit = false;
        run.run();
        assertThat(run.first.read).containsExactly(0.0, 0.5);
        assertThat(run.x.startValue()).containsExactly(2.5);
        assertThat(run.windows).extracting(WindowReport::reason).containsOnly(Reason.EXPLICIT);
    }

    @ParameterizedTest
    @CsvSource({"-3, DIVERGING", "-1, STAGNATED", "0.9, OUT_OF_ITERATIONS"})
    void aWindowThatFailsEndsTheRunWithItsReason(double c, Reason reason) {
        FakeCase run = linear(c);
        run.maxIterations = 20;
        assertThatThrownBy(run::run)
                .isInstanceOfSatisfying(
                        RunFailure.class, e -> assertThat(e.status()).isEqualTo(Status.NOT_CONVERGED))
                .hasMessageNotContaining("Infinity");
        assertThat(run.windows).singleElement().satisfies(window -> {
            assertThat(window.reason()).isEqualTo(reason);
            assertThat(window.accepted()).isFalse();
        });
        assertThat(run.first.calls).doesNotContain("accept");
    }

    @Test
    void goesOnPastAFailedWindowOnlyIfAskedAndStillReportsIt() {
        FakeCase run = linear(0.9);
        run.maxIterations = 3;
        run.onFailure = OnFailure.CONTINUE;
        run.run();
        assertThat(run.windows)
                .hasSize(2)
                .allMatch(window -> window.accepted() && !window.reason().isSuccess());
    }

    @Test
    void retriesARejectedWindowAtHalfTheSize() {
        FakeCase run = linear(0.5);
        run.second.maxWindow = 0.13;
        run.onFailure = OnFailure.SHRINK;
        run.limits = new WindowLimits(0, 1, Integer.MAX_VALUE, 0.5, 0.01, 0.5, 0.5);
        run.run();
        assertThat(run.windows).hasSize(8).allMatch(window -> window.end() - window.start() == 0.125);
        assertThat(run.x.startValue()[0]).isCloseTo(2, within(1e-10));
    }

    @Test
    void retreatsAQuarterOfTheWayFromAnInputThatIsRejected() {
        FakeCase run = new FakeCase(
                (t, x) -> {
                    if (x > 3.5) {
                        throw new InputRejectedException("too large");
                    }
                    return 4 - 0.5 * x;
                },
                (t, y) -> y);
        run.run();
        assertThat(run.first.read).startsWith(0.0, 4.0, 1.0, 3.5);
    }

    @Test
    void followsAWritersStepsAndRenewsAnAcceleratorThatCannot() {
        FakeCase run = linear(-0.5);
        List<Integer> sizes = new ArrayList<>();
        run.second.steps = pass -> pass < 2 ? 1 : 3;
        run.accelerator = () -> new ForwardingAccelerator(FakeCase.relaxation(0.6)) {
            @Override
            public void beginWindow(Layout layout) {
                sizes.add(layout.size());
                assertThat(layout.fields().get(0).mesh()).containsSame(FakeSolver.POINT);
            }
        };
        run.run();
        assertThat(sizes).containsExactly(1, 3, 3);
        assertThat(run.x.startValue()[0]).isCloseTo(1 / 1.5, within(1e-10));
    }

    @Test
    void anAcceleratorThatLeavesXUnfilledFails() {
        FakeCase run = linear(0.5);
        run.accelerator = () -> (iteration, next) -> {};
        assertThatThrownBy(run::run).hasMessageContaining("or no value, at index 0");
    }

    @Test
    void aCancelledRunStopsBeforeTheNextSolver() {
        FakeCase run = linear(0.5);
        run.first.steps = pass -> {
            run.cancellation.interrupt();
            return 1;
        };
        assertThatThrownBy(run::run).hasMessage("interrupted");
        assertThat(run.second.calls).isEmpty();
    }
}
