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

    /**
     * The most by which it magnifies errors in its samples where steps differ by orders of magnitude, as an adaptive
     * solver's do. No limit by default, since a plain spline has none; then only a finite result is required.
     */
    protected double maxAmplification() {
        return Double.POSITIVE_INFINITY;
    }

    /** A sliver of a last step, and steps that collapse at a jump. */
    @Test
    final void copesWithStepsOfVeryDifferentSizes() {
        Interpolator interpolator = create();
        double[][] grids = {
            {0, 0.2, 0.4, 0.6, 0.8, 1 - 1e-8, 1}, {0, 0.3, 0.45, 0.49, 0.499, 0.4999, 0.5001, 0.502, 0.52, 0.7, 1}
        };
        for (double[] times : interpolator.keepsEverySample() ? grids : new double[][] {{0, 1}}) {
            Samples samples = sample(times, 0, time -> new double[] {time > 0.5 ? 1 : -1, random.nextDouble(-1, 1)});
            PiecewisePolynomial polynomial = interpolator.interpolate(samples);
            for (double time : evaluationTimes(samples)) {
                for (double value : value(polynomial, time, samples)) {
                    assertTrue(
                            Math.abs(value) <= maxAmplification() + TOLERANCE,
                            "samples within ±1 at the times " + Arrays.toString(times) + " gave " + value + " at t = "
                                    + time);
                }
            }
        }
    }

    /** Kelvins against degrees Celsius, and millimetres against metres. */
    @Test
    final void doesNotDependOnUnitsOrOffsets() {
        double[] times = unevenTimes(0, 1, maxSteps(create()));
        Samples plain = sample(times, 0, this::randomValues);
        PiecewisePolynomial expected = create().interpolate(plain);
        for (double[] map : new double[][] {{1, 273.15}, {1e-6, 0}, {1e6, -1e7}}) {
            Samples converted = sample(
                    times,
                    0,
                    time -> Arrays.stream(plain.values(Arrays.binarySearch(times, time)))
                            .map(value -> map[0] * value + map[1])
                            .toArray());
            PiecewisePolynomial actual = create().interpolate(converted);
            for (double time : evaluationTimes(plain)) {
                assertArrayEquals(
                        value(expected, time, plain),
                        Arrays.stream(value(actual, time, converted))
                                .map(value -> (value - map[1]) / map[0])
                                .toArray(),
                        TOLERANCE,
                        "the result changes with the factor " + map[0] + " and the offset " + map[1] + ", at t = "
                                + time);
            }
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
