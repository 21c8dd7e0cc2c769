package dev.waveloom.control.internal.error;

/**
 * The estimated error of a measured field after one iteration.
 *
 * @param attainable the estimate at the smallest residual that the solvers' noise allows
 */
record FieldError(TrackedField field, double error, double attainable) {
    /** The largest error that is accepted with a warning. A field that has hardly moved is judged by its size. */
    record Limit(double ofRange, double ofSize) {
        /** Where noise explains it. */
        static final Limit NOISE = new Limit(0.1, 1e-4);

        /** Where the iteration merely gets no closer. */
        static final Limit STALL = new Limit(0.01, 1e-6);
    }

    boolean meetsTolerance() {
        return error <= field.allowed();
    }

    /** The largest error that passes. */
    double limit() {
        return field.allowed() + attainable;
    }

    boolean isAsSmallAsPossible() {
        return error <= limit() && Double.isFinite(error);
    }

    boolean isSmall(Limit limit) {
        return meetsTolerance()
                || error <= Math.max(limit.ofRange * field.range(), limit.ofSize * field.size() + RoundOff.UNDERFLOW);
    }
}
