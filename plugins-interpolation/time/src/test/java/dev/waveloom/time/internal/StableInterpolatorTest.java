package dev.waveloom.time.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StableInterpolatorTest {
    private static final double[] READS =
            IntStream.rangeClosed(0, 2000).mapToDouble(k -> k / 2000.0).toArray();

    private static double[] times(double... steps) {
        double[] times = new double[steps.length + 1];
        Arrays.setAll(times, k -> k == 0 ? 0 : times[k - 1] + steps[k - 1]);
        return Arrays.stream(times).map(time -> time / times[steps.length]).toArray();
    }

    private static double[] read(Interpolator interpolator, double[] times, DoubleUnaryOperator signal) {
        double[][] values = Arrays.stream(times)
                .mapToObj(time -> new double[] {signal.applyAsDouble(time)})
                .toArray(double[][]::new);
        PiecewisePolynomial polynomial = interpolator.interpolate(Samples.of(times, values));
        double[] value = new double[1];
        return Arrays.stream(READS)
                .map(time -> {
                    polynomial.evaluate(time, value);
                    return value[0];
                })
                .toArray();
    }

    private static SplineInterpolator spline(int degree) {
        return new SplineInterpolator(degree, 1, true, false);
    }

    private static double[] read(int degree, double[] times, DoubleUnaryOperator signal) {
        return read(new StableInterpolator(spline(degree)), times, signal);
    }

    private static double error(double[] values, DoubleUnaryOperator exact) {
        return IntStream.range(0, READS.length)
                .mapToDouble(k -> Math.abs(values[k] - exact.applyAsDouble(READS[k])))
                .max()
                .orElseThrow();
    }

    @Property(tries = 40, seed = "1")
    void atEvenStepsItIsTheSpline(
            @ForAll @IntRange(min = 1, max = 5) int degree, @ForAll @IntRange(min = 1, max = 40) int steps) {
        double[] times = times(DoubleStream.generate(() -> 1).limit(steps).toArray());
        assertThat(read(degree, times, Math::exp)).isEqualTo(read(spline(degree), times, Math::exp));
    }

    /** The steps of an adaptive solver: they halve towards a jump, and then double. */
    @Property(tries = 100, seed = "2")
    void aJumpAtCollapsingStepsStaysWithinItsRange(
            @ForAll @IntRange(min = 2, max = 5) int degree,
            @ForAll @IntRange(min = 5, max = 25) int halvings,
            @ForAll @IntRange(min = -2, max = 2) int miss,
            @ForAll @DoubleRange(min = -300, max = 300) double offset) {
        double[] times = times(IntStream.rangeClosed(-halvings, halvings)
                .mapToDouble(k -> Math.pow(2, Math.abs(k)))
                .toArray());
        double jump = times[halvings + miss];
        for (double value : read(degree, times, time -> offset + (time > jump ? 1 : 0))) {
            assertThat(value - offset).isBetween(-1e-12, 1 + 1e-12);
        }
    }

    @Property(tries = 200, seed = "3")
    void atAnyStepsItMagnifiesErrorsByLittle(@ForAll @IntRange(min = 2, max = 60) int steps, @ForAll long seed) {
        Random random = new Random(seed);
        double spread = random.nextDouble(0, 12);
        double[] times =
                times(random.doubles(steps).map(u -> Math.exp(-spread * u)).toArray());
        assertThat(error(read(3, times, time -> random.nextBoolean() ? 1 : -1), time -> 0))
                .isLessThan(2.3);
    }

    @Test
    void aSliverOfALastStepDoesNotMagnifyNoise() {
        double[] times = {0, 0.2, 0.4, 0.6, 0.8, 1 - 1e-8, 1};
        DoubleUnaryOperator noisy = time -> Math.sin(2 * time) + (time == 1 ? 1e-5 : 0);
        assertThat(error(read(spline(3), times, noisy), time -> Math.sin(2 * time)))
                .isGreaterThan(1);
        assertThat(error(read(3, times, noisy), time -> Math.sin(2 * time))).isLessThan(2e-3);
    }

    @Test
    void aKinkDoesNotRing() {
        DoubleUnaryOperator kink = time -> Math.max(0, 1 - time / 0.478);
        double[] values = read(3, times(5, 4, 0.5, 0.1, 0.4, 2, 8), kink);
        assertThat(Arrays.stream(values).min().orElseThrow()).isGreaterThanOrEqualTo(0);
        assertThat(error(values, kink)).isLessThan(0.08);
    }

    /** The pattern's steps collapse, so the limiter is on, and the signal has extrema that it must not flatten. */
    @Test
    void isOfFourthOrderAtVeryUnevenSteps() {
        DoubleUnaryOperator signal = time -> Math.sin(7 * time + 0.3);
        double[] pattern = {1, 3, 0.2, 2};
        double[] errors = IntStream.of(4, 16)
                .mapToDouble(repeats -> error(
                        read(
                                3,
                                times(IntStream.range(0, 4 * repeats)
                                        .mapToDouble(k -> pattern[k % 4])
                                        .toArray()),
                                signal),
                        signal))
                .toArray();
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(4)).isGreaterThan(3.7);
    }
}
