package dev.waveloom.acceptance.accuracy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** Two coupled solvers: {@code first} reads x and writes y, and {@code second} reads y and writes x. */
record Problem(Model first, Model second, int windows, double window, boolean isParallel) {
    Problem(Model first, Model second, int windows, double window) {
        this(first, second, windows, window, false);
    }

    Problem parallel() {
        return new Problem(first, second, windows, window, true);
    }

    Problem withWindows(int count) {
        return new Problem(first, second, count, window, isParallel);
    }

    Problem withSteps(int ofFirst, int ofSecond) {
        return with(first.withSteps(ofFirst), second.withSteps(ofSecond));
    }

    Problem swapped() {
        return with(second, first);
    }

    Problem inFloat32() {
        return withNoise(value -> (float) value);
    }

    Problem withDigits(int digits) {
        return withNoise(value -> new BigDecimal(value, new MathContext(digits)).doubleValue());
    }

    Problem withDecimals(int decimals) {
        return withNoise(value ->
                new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue());
    }

    Problem withRandomNoise(double relative) {
        // A generator each, since a parallel scheme runs the solvers on two threads.
        Random a = new Random(1);
        Random b = new Random(2);
        return with(
                first.withNoise(each(value -> value * (1 + relative * a.nextGaussian()))),
                second.withNoise(each(value -> value * (1 + relative * b.nextGaussian()))));
    }

    /** The same problem for the fields unit · (y + offset) and unit · (x + offset). */
    Problem converted(double unitOfY, double offsetOfY, double unitOfX, double offsetOfX) {
        return with(
                first.converted(each(x -> x / unitOfX - offsetOfX), each(y -> unitOfY * (y + offsetOfY))),
                second.converted(each(y -> y / unitOfY - offsetOfY), each(x -> unitOfX * (x + offsetOfX))));
    }

    Problem with(Model newFirst, Model newSecond) {
        return new Problem(newFirst, newSecond, windows, window, isParallel);
    }

    static UnaryOperator<double[]> each(DoubleUnaryOperator map) {
        return values -> Arrays.stream(values).map(map).toArray();
    }

    private Problem withNoise(DoubleUnaryOperator spoil) {
        return with(first.withNoise(each(spoil)), second.withNoise(each(spoil)));
    }
}
