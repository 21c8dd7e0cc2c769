package dev.waveloom.core.internal.engine.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BoundsTest {
    private static final double[] TIMES = {0, 0.3, 0.35, 1};
    private static final Samples SAMPLES = Samples.of(TIMES, new double[4][1]);

    private static PiecewisePolynomial randomSpline(int degree, Random random) {
        double[] knots = new double[2 * degree + 5];
        double[] inner = random.doubles(3, 0.05, 0.95).sorted().toArray();
        System.arraycopy(inner, 0, knots, degree + 1, 3);
        Arrays.fill(knots, degree + 4, knots.length, 1);
        double[][] coefficients = new double[degree + 4][];
        Arrays.setAll(coefficients, j -> new double[] {random.nextDouble(-2, 3)});
        return PiecewisePolynomial.bspline(degree, knots, coefficients);
    }

    private static double at(PiecewisePolynomial spline, double time) {
        double[] value = new double[1];
        spline.evaluate(time, value);
        return value[0];
    }

    @Property(tries = 100, seed = "5")
    void theBezierFormIsTheSameCurve(@ForAll @IntRange(min = 0, max = 5) int degree, @ForAll long seed) {
        Random random = new Random(seed);
        PiecewisePolynomial spline = randomSpline(degree, random);
        PiecewisePolynomial pieces = BezierForm.of(spline, SAMPLES);
        random.doubles(30).forEach(time -> assertThat(at(pieces, time)).isCloseTo(at(spline, time), within(1e-13)));
    }

    @Property(tries = 200, seed = "6")
    void anEnclosedSplineNeverLeavesTheBoundsAndKeepsTheSamples(
            @ForAll @IntRange(min = 0, max = 5) int degree, @ForAll long seed) {
        Random random = new Random(seed);
        PiecewisePolynomial spline = randomSpline(degree, random);
        PiecewisePolynomial enclosed = new Bounds(0.1, 0.7).enclose(spline, SAMPLES);
        random.doubles(200).forEach(time -> assertThat(at(enclosed, time)).isBetween(0.1, 0.7));
        for (double time : TIMES) {
            assertThat(at(enclosed, time)).isCloseTo(Math.max(0.1, Math.min(0.7, at(spline, time))), within(1e-13));
        }
    }

    @Property(tries = 60, seed = "7")
    void splinesOfAnyDegreesAndKnotsAreAdded(
            @ForAll @IntRange(min = 0, max = 5) int first,
            @ForAll @IntRange(min = 0, max = 5) int second,
            @ForAll long seed) {
        Random random = new Random(seed);
        PiecewisePolynomial a = randomSpline(first, random);
        PiecewisePolynomial b = randomSpline(second, random);
        PiecewisePolynomial sum = BezierForm.ofSum(List.of(a, b), SAMPLES);
        random.doubles(30)
                .forEach(time -> assertThat(at(sum, time)).isCloseTo(at(a, time) + at(b, time), within(1e-13)));
    }

    @Test
    void aSplineWithinTheBoundsIsLeftAsItIs() {
        PiecewisePolynomial spline = randomSpline(3, new Random(1));
        assertThat(new Bounds(-3, Double.POSITIVE_INFINITY).enclose(spline, SAMPLES))
                .isSameAs(spline);
    }
}
