package dev.waveloom.mapping.internal;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;

import dev.waveloom.mapping.internal.Surface.Shape;

/** The awkward shapes that engineers bring, and smooth fields on them. */
final class Shapes {
    static final Shape PLATE = (u, v) -> new double[] {u, v, 0};

    /** Bowed by a five-hundredth of its length; v is the distance from its centre line. */
    static final Shape BEAM = (u, v) -> new double[] {u, 0.008 * u * (1 - u) + v, 0};

    /** Fifty diameters long. */
    static final Shape PIPE = (u, v) -> new double[] {0.05 * cos(2 * PI * u), 0.05 * sin(2 * PI * u), 5 * v};

    static final Shape ANNULUS = (u, v) -> new double[] {(1 + v) * cos(2 * PI * u), (1 + v) * sin(2 * PI * u), 0};

    /** Two faces that meet at 20° where u = ½. */
    static final Shape WEDGE = (u, v) -> new double[] {Math.abs(2 * u - 1), (2 * u - 1) * Math.tan(PI / 18), v};

    /** Up one face of a flap, over its tip and down the other, at the depth v. */
    static final Shape FLAP = (u, v) ->
            new double[] {Math.max(0, Math.min(0.1, 2.1 * u - 1)), Math.min(1, Math.min(2.1 * u, 2.1 - 2.1 * u)), v};

    static final Shape ARCH = (u, v) -> new double[] {cos(2 * u), sin(2 * u), 0.3 * v};

    private Shapes() {}

    static Shape shallowPanel(double offset) {
        return (u, v) -> new double[] {u, v, 0.005 * sin(PI * u) * sin(PI * v) + offset};
    }

    /** A shape at a general angle, and away from the origin. */
    static Shape turned(Shape shape) {
        return (u, v) -> {
            double[] p = shape.at(u, v);
            return new double[] {
                (2 * p[0] + 3 * p[1] + 6 * p[2]) / 7 + 3,
                (3 * p[0] - 6 * p[1] + 2 * p[2]) / 7 - 1,
                (6 * p[0] + 2 * p[1] - 3 * p[2]) / 7 + 2
            };
        };
    }

    static double wave(double u, double v) {
        return sin(3 * u + 0.3) * cos(2 * v - 0.4);
    }

    static double pressure(double u, double v) {
        return 2 + sin(2 * PI * u) * cos(2 * v) / 2;
    }
}
