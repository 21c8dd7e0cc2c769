package dev.waveloom.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.interpolation.InterpolatorProvider;
import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The requirements on every interpolator: that it passes through the samples that it keeps, however many and however
 * spaced, and leaves them unchanged. {@link #exactDegree} asks for accuracy between them.
 */
public abstract class InterpolatorContract extends PluginContract<InterpolatorProvider> {
    private static final int MAX_STEPS = 9;
    private static final double TOLERANCE = 1e-8;

    /** For subclasses. */
    protected InterpolatorContract() {
        super(InterpolatorProvider.class);
    }

    /** The degree of the polynomials that it reproduces from so many steps and all that it borrows; 0 by default. */
    protected int exactDegree(int steps) {
        return 0;
    }

    @Test
    final void statesWhatItNeeds() {
        Interpolator interpolator = create();
        assertTrue(interpolator.borrowedSamples() >= 0, "borrowedSamples is negative");
        assertTrue(interpolator.minimumSteps() >= 1, "minimumSteps is less than 1");
        assertTrue(interpolator.degree(interpolator.minimumSteps()) >= 0, "the degree is negative");
    }

    @Test
    final void passesThroughEvenSamples() {
        Interpolator interpolator = create();
        for (int steps = 1; steps <= maxSteps(interpolator); steps++) {
            double[] times =
                    IntStream.rangeClosed(0, steps).mapToDouble(k -> 0.25 * k).toArray();
            assertPassesThrough(interpolator, sample(times, 0, this::randomValues), TOLERANCE);
        }
    }

    /** From a single step on, which is fewer than many interpolators ask for. */
    @Test
    final void passesThroughUnevenSamplesHoweverFew() {
        Interpolator interpolator = create();
        for (int steps = 1; steps <= maxSteps(interpolator); steps++) {
            assertPassesThrough(interpolator, sample(unevenTimes(-1, 2, steps), 0, this::randomValues), TOLERANCE);
        }
    }

    @Test
    final void copesWithAnyNumberOfBorrowedSamples() {
        Interpolator interpolator = create();
        for (int borrowed = interpolator.borrowedSamples(); borrowed >= 0; borrowed--) {
            for (int steps = 1; steps <= maxSteps(interpolator); steps++) {
                Samples samples = sample(unevenTimes(0, 1, borrowed + steps), borrowed, this::randomValues);
                assertPassesThrough(interpolator, samples, TOLERANCE);
            }
        }
    }

    @Test
    final void copesWithAnyUnitOfTime() {
        Interpolator interpolator = create();
        int steps = maxSteps(interpolator);
        for (double[] window : new double[][] {{0, 1e-9}, {0, 1e9}, {1e4, 1e-2}}) {
            assertPassesThrough(
                    interpolator, sample(unevenTimes(window[0], window[1], steps), 0, this::randomValues), 1e-6);
        }
    }

    @Test
    final void reproducesConstantsAndPolynomials() {
        Interpolator interpolator = create();
        int borrowed = interpolator.borrowedSamples();
        for (int steps = 1; steps <= maxSteps(interpolator); steps++) {
            int degree = steps < interpolator.minimumSteps() ? 0 : exactDegree(steps);
            DoubleFunction<double[]> exact = time -> new double[] {0, 7, Math.pow(time - 0.3, degree)};
            Samples samples = sample(unevenTimes(0, 1, borrowed + steps), borrowed, exact);
            PiecewisePolynomial polynomial = interpolator.interpolate(samples);
            for (double time : evaluationTimes(samples)) {
                assertArrayEquals(
                        exact.apply(time),
                        value(polynomial, time, samples),
                        TOLERANCE,
                        "0, 7 and a polynomial of degree " + degree + ", from " + steps + " steps, at t = " + time);
            }
        }
    }

    @Test
    final void dependsOnItsArgumentAlone() {
        Interpolator used = create();
        int steps = maxSteps(used);
        Samples samples = sample(unevenTimes(0, 1, steps), 0, this::randomValues);
        used.interpolate(sample(unevenTimes(0, 1, 1), 0, time -> Vectors.random(random, 1)));
        used.interpolate(sample(unevenTimes(0, 1, steps), 0, time -> Vectors.random(random, 11)));
        used.interpolate(sample(unevenTimes(0, 1, steps), 0, this::randomValues));
        PiecewisePolynomial expected = create().interpolate(samples);
        PiecewisePolynomial actual = used.interpolate(samples);
        for (double time : evaluationTimes(samples)) {
            assertArrayEquals(
                    value(expected, time, samples), value(actual, time, samples), "earlier calls changed the result");
        }
    }

    private Interpolator create() {
        return provider().create(context());
    }

    private static int maxSteps(Interpolator interpolator) {
        return interpolator.keepsEverySample() ? Math.max(MAX_STEPS, interpolator.minimumSteps()) : 1;
    }

    private double[] randomValues(double time) {
        return Vectors.random(random, 3);
    }

    /** Times whose steps differ by a factor of up to 4. */
    private double[] unevenTimes(double start, double size, int steps) {
        double[] sums = new double[steps + 1];
        Arrays.setAll(sums, k -> k == 0 ? 0 : sums[k - 1] + random.nextDouble(1, 4));
        return Arrays.stream(sums).map(sum -> start + size * sum / sums[steps]).toArray();
    }

    private static Samples sample(double[] times, int borrowed, DoubleFunction<double[]> field) {
        return Samples.of(times, Arrays.stream(times).mapToObj(field).toArray(double[][]::new), borrowed);
    }

    /** Times from the window's start to its end. */
    private static double[] evaluationTimes(Samples samples) {
        double start = samples.time(samples.borrowed());
        double end = samples.time(samples.count() - 1);
        return IntStream.rangeClosed(0, 37)
                .mapToDouble(k -> Math.min(end, start + (end - start) * k / 37))
                .toArray();
    }

    private static double[] value(PiecewisePolynomial polynomial, double time, Samples samples) {
        double[] value = new double[samples.size()];
        polynomial.evaluate(time, value);
        Vectors.assertFinite(value, "the value at t = " + time);
        return value;
    }

    private static void assertPassesThrough(Interpolator interpolator, Samples samples, double tolerance) {
        double[][] intact = new double[samples.count()][];
        Arrays.setAll(intact, k -> samples.values(k).clone());
        PiecewisePolynomial polynomial = interpolator.interpolate(samples);
        for (double time : evaluationTimes(samples)) {
            value(polynomial, time, samples);
        }
        // A step function has jumped from the start value as soon as the window has begun.
        int first = samples.borrowed() + (polynomial.degree() == 0 ? 1 : 0);
        for (int k = 0; k < samples.count(); k++) {
            assertArrayEquals(intact[k], samples.values(k), "the samples are lent for reading only, but were changed");
            if (k >= first) {
                assertArrayEquals(
                        intact[k],
                        value(polynomial, samples.time(k), samples),
                        tolerance,
                        "the interpolant misses sample " + k + " of " + samples.count() + ", " + samples.borrowed()
                                + " borrowed");
            }
        }
    }
}
