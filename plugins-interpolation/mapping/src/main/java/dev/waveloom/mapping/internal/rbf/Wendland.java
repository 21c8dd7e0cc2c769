package dev.waveloom.mapping.internal.rbf;

import java.util.Arrays;

/** Wendland's functions of compact support, (1 − r)ᵏ q(r) with r in units of the support. */
final class Wendland {
    /** The support from which all sources, whose extent is 1, lie far inside it. */
    private static final double WIDE_SUPPORT = 3;

    private Wendland() {}

    /** The function with the coefficients of q in rising order. */
    static Kernel of(double support, int k, double... q) {
        return support > WIDE_SUPPORT ? wide(support, k, q) : narrow(support, k, q);
    }

    private static Kernel narrow(double support, int k, double[] q) {
        return (values, from, to) -> {
            for (int i = from; i < to; i++) {
                double r = Math.min(Math.sqrt(values[i]) / support, 1);
                double value = horner(q, r);
                for (int power = 0; power < k; power++) {
                    value *= 1 - r;
                }
                values[i] = value;
            }
        };
    }

    /**
     * Far inside the support, the terms in 1 and r² dwarf those that decide the interpolant. Multiplying out and
     * leaving them off keeps the digits that they would take.
     */
    private static Kernel wide(double support, int k, double[] q) {
        double[] expanded = Arrays.copyOf(q, q.length + k);
        for (int power = 0; power < k; power++) {
            for (int j = expanded.length - 1; j > 0; j--) {
                expanded[j] -= expanded[j - 1];
            }
        }
        double constant = expanded[0];
        double quadratic = expanded[2];
        expanded[0] = 0;
        expanded[2] = 0;
        return (values, from, to) -> {
            for (int i = from; i < to; i++) {
                double r = Math.sqrt(values[i]) / support;
                values[i] = r < 1 ? horner(expanded, r) : -constant - quadratic * r * r;
            }
        };
    }

    private static double horner(double[] coefficients, double r) {
        double value = 0;
        for (int j = coefficients.length - 1; j >= 0; j--) {
            value = value * r + coefficients[j];
        }
        return value;
    }
}
