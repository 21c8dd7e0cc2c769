package dev.waveloom.core.internal.engine.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.window.AcceptedWindow;
import dev.waveloom.api.window.WindowController;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.Unguarded;
import dev.waveloom.run.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowSequenceTest {
    private static List<TimeWindow> all(WindowLimits limits, WindowController controller) {
        WindowSequence sequence = new WindowSequence(limits, Unguarded.of(controller), List.of());
        List<TimeWindow> windows = new ArrayList<>();
        while (!sequence.isFinished()) {
            windows.add(sequence.current());
            sequence.advance(new WindowOutcome(sequence.current(), 1, 1, Reason.CONVERGED, 0, 0, true, "", false));
        }
        return windows;
    }

    @Test
    void boundariesAreDecimalAndTheLastWindowIsFittedToTheEnd() {
        assertThat(all(new WindowLimits(0, 0.45, Integer.MAX_VALUE, 0.1, 0.1, 0.1, 0.1), AcceptedWindow::plannedSize))
                .extracting(TimeWindow::end)
                .containsExactly(0.1, 0.2, 0.3, 0.4, 0.45);
    }

    @Property(tries = 200, seed = "2")
    void windowsTileTheTimeWithinTheLimitsWhateverTheControllerAsks(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double start = random.nextDouble(-5, 5);
        List<TimeWindow> windows = all(
                new WindowLimits(start, start + 3, Integer.MAX_VALUE, 0.1, 0.05, 0.05, 0.4),
                window -> Math.exp(random.nextDouble(-6, 2)));
        double reached = start;
        for (TimeWindow window : windows) {
            assertThat(window.start()).isEqualTo(reached);
            assertThat(window.end() - reached)
                    .isCloseTo(window.size(), within(1e-13))
                    .isBetween(0.05 - 1e-13, 0.4 + 1e-13);
            reached = window.end();
        }
        assertThat(reached).isEqualTo(start + 3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN})
    void aSizeThatIsNoneFails(double size) {
        assertThatThrownBy(() -> all(new WindowLimits(0, 1, Integer.MAX_VALUE, 0.1, 0.05, 0.05, 0.4), window -> size))
                .hasMessageContaining("must be above 0");
    }

    @Test
    void aRetryThatIsNoSmallerFails() {
        Guarded<WindowController> stubborn = Unguarded.of(new WindowController() {
            @Override
            public double nextSize(AcceptedWindow window) {
                return 1;
            }

            @Override
            public double retrySize(double failedSize) {
                return failedSize;
            }
        });
        WindowSequence sequence =
                new WindowSequence(new WindowLimits(0, 1, Integer.MAX_VALUE, 0.5, 0.1, 0.5, 0.5), stubborn, List.of());
        WindowOutcome failed = new WindowOutcome(sequence.current(), 9, 9, Reason.STAGNATED, 1, 1, true, "", false);
        assertThatThrownBy(() -> new WindowRetry(OnFailure.SHRINK, sequence, stubborn).after(failed))
                .hasMessageContaining("must be smaller");
    }
}
