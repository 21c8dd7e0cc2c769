package dev.waveloom.heat.internal;

/** The function g(t) in the exact solution. */
record TimeFactor(Shape shape, int exponent) {
    enum Shape {
        /** g = sin t. */
        SINE,
        /** g = (1 + t)^exponent. */
        POLYNOMIAL
    }

    double value(double time) {
        return shape == Shape.SINE ? StrictMath.sin(time) : StrictMath.pow(1 + time, exponent);
    }

    double rate(double time) {
        return shape == Shape.SINE ? StrictMath.cos(time) : exponent * StrictMath.pow(1 + time, exponent - 1);
    }
}
