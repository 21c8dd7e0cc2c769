package dev.waveloom.core.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.core.internal.output.RemainingTime.Mark;
import org.junit.jupiter.api.Test;

class RemainingTimeTest {
    @Test
    void aResumedRunCountsOnlyItsOwnWindows() {
        Mark resumed = new Mark(1000, 50, 0.5);
        RemainingTime remaining = new RemainingTime(resumed);
        Mark last = new Mark(1030, 60, 0.6);

        assertThat(remaining.after(resumed, 1002)).isNaN();
        assertThat(remaining.after(last, 1031)).isCloseTo(40 * 3 - 1, within(1e-9));
        assertThat(remaining.after(last, 9000)).as("a solver that hangs").isCloseTo(39 * 3, within(1e-9));
    }

    @Test
    void aSlowStartIsForgotten() {
        RemainingTime remaining = new RemainingTime(new Mark(0, 0, 0));
        double left = 0;
        for (int window = 1; window <= 500; window++) {
            left = remaining.after(new Mark(60 + window, window, window / 1000.0), 60 + window);
        }

        assertThat(left).isCloseTo(500, within(1e-6));
    }
}
