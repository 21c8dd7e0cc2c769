package dev.waveloom.table.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SeriesTest {
    private final Series ramp = new Series(
            new double[] {0, 1, 2, 2, 2.125, 2.25}, new double[] {0, 2, 4, 7, 8, 6}, Series.Interpolation.LINEAR);

    @Test
    void aJumpHasAValueOnEachSide() {
        assertThat(ramp.at(2, 1.999)).isEqualTo(4);
        assertThat(ramp.at(2, 2.001)).isEqualTo(7);
        assertThat(ramp.at(0.25, 0.25)).isEqualTo(0.5);
        assertThat(ramp.at(9, 9)).isEqualTo(6);
    }

    @Test
    void aPeakBetweenTwoSamplesShowsButAJumpAtOneDoesNot() {
        assertThat(ramp.departure(2, 2.25)).isEqualTo(1.5);
        assertThat(ramp.departure(0, 2)).isZero();
    }

    @Test
    void straightAndDenseRowsEndNoWindow() {
        assertThat(ramp.breaks(0.5)).containsExactly(0.0, 2.0, 2.25);
    }
}
