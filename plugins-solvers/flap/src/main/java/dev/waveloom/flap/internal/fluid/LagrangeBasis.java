package dev.waveloom.flap.internal.fluid;

/** The shape functions of evenly spaced points on [0, 1], from left to right. */
enum LagrangeBasis {
    LINEAR,
    QUADRATIC;

    int degree() {
        return this == LINEAR ? 1 : 2;
    }

    double[] values(double x) {
        return switch (this) {
            case LINEAR -> new double[] {1 - x, x};
            case QUADRATIC -> new double[] {(1 - x) * (1 - 2 * x), 4 * x * (1 - x), x * (2 * x - 1)};
        };
    }

    double[] slopes(double x) {
        return switch (this) {
            case LINEAR -> new double[] {-1, 1};
            case QUADRATIC -> new double[] {4 * x - 3, 4 - 8 * x, 4 * x - 1};
        };
    }
}
