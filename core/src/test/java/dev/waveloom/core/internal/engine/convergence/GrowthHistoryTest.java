package dev.waveloom.core.internal.engine.convergence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrowthHistoryTest {
    /** Whether a scalar series is flagged at any window, or at its end. */
    private static boolean isFlagged(int windows, IntToDoubleFunction series) {
        GrowthHistory history = new GrowthHistory(new double[] {series.applyAsDouble(0)});
        boolean flagged = false;
        for (int n = 1; n <= windows; n++) {
            history.add(new double[] {series.applyAsDouble(n)});
            flagged |= history.alternatesAndGrows();
        }
        return flagged || history.growsExponentially();
    }

    @ParameterizedTest
    @CsvSource({"-3, 7", "-1.5, 15", "-1.05, 100", "-1000, 4", "3, 12", "50, 6", "1.2, 250"})
    void anUnstableRecurrenceIsFlaggedAtAnyOffsetAndScale(double factor, int windows) {
        assertThat(isFlagged(windows, n -> Math.pow(factor, n))).isTrue();
        assertThat(isFlagged(windows, n -> 1e-9 * (300 + Math.pow(factor, n)))).isTrue();
        // A parallel scheme moves each field in every other window.
        assertThat(isFlagged(2 * windows, n -> Math.pow(factor, n >> 1))).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1.8, 30", "1.8, 50", "1.55, 40"})
    void soIsOneThatDoesNotQuiteDouble(double factor, int windows) {
        assertThat(isFlagged(windows, n -> 300 + Math.pow(factor, n))).isTrue();
    }

    @Test
    void anInstabilityThatRidesOnASignalOrSaturatesIsFlagged() {
        assertThat(isFlagged(150, n -> Math.sin(0.05 * n) + 1e-12 * Math.pow(-1.3, n)))
                .isTrue();
        assertThat(isFlagged(100, n -> Math.tanh(1e-4 * Math.pow(-2, n)))).isTrue();
    }

    @Property(tries = 100, seed = "4")
    void healthySignalsAreNotFlaggedWhereverTheyEnd(
            @ForAll @IntRange(min = 1, max = 300) int windows, @ForAll long seed) {
        double[] noise = new Random(seed).doubles(windows + 1, -1, 1).toArray();
        assertThat(isFlagged(Math.min(windows, 100), n -> Math.exp(0.3 * n)))
                .as("physical growth")
                .isFalse();
        assertThat(isFlagged(windows, n -> Math.pow(n, 3))).as("a power").isFalse();
        assertThat(isFlagged(windows, n -> Math.exp(-200.0 / n)))
                .as("a diffusion front")
                .isFalse();
        assertThat(isFlagged(windows, n -> n * Math.sin(0.3 * n)))
                .as("resonance")
                .isFalse();
        assertThat(isFlagged(windows, n -> Math.pow(-0.9, n)))
                .as("damped swings")
                .isFalse();
        assertThat(isFlagged(windows, n -> 1 + 1e-13 * noise[n] + (n > 40 ? 1 - Math.pow(-0.8, n - 40) : 0)))
                .as("a sudden load")
                .isFalse();
        assertThat(isFlagged(windows, n -> Math.sin(0.1 * n) + 1e-3 * noise[n]))
                .as("noise")
                .isFalse();
        assertThat(isFlagged(windows, n -> (n >> 2) % 2)).as("a valve").isFalse();
    }
}
