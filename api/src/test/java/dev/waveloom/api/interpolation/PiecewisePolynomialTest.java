package dev.waveloom.api.interpolation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class PiecewisePolynomialTest {
    @Property(tries = 100, seed = "3")
    void bezierPiecesAreBernsteinPolynomials(@ForAll @DoubleRange(min = 0, max = 1) double s) {
        double[][] points = {{0}, {1}, {4}, {-2}, {3}};
        double[] value = new double[1];
        PiecewisePolynomial.bezier(2, new double[] {0, 1, 3}, points).evaluate(1 + 2 * s, value);
        assertThat(value[0]).isCloseTo(4 * (1 - s) * (1 - s) - 4 * s * (1 - s) + 3 * s * s, within(1e-14));
    }
}
