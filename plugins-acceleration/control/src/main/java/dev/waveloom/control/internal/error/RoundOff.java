package dev.waveloom.control.internal.error;

import java.util.List;

/** Tells the round-off of double precision, at which every steady state ends, from noise that deserves a warning. */
final class RoundOff {
    /** Errors below this are lost to underflow. */
    static final double UNDERFLOW = 1e6 * Double.MIN_NORMAL;

    /** The fraction of a field that many operations leave as an error, and as a residual. */
    private static final double IN_ERROR = 1e-10;

    private static final double IN_RESIDUAL = 1e-12;

    /** The fraction of a field up to which its error is put down to another's round-off, as a flux's is to a temperature's. */
    private static final double AMPLIFIED = 1e-4;

    private RoundOff() {}

    /** The round-off of a field of this norm. */
    static double of(double norm) {
        return IN_ERROR * norm + UNDERFLOW;
    }

    /** Whether round-off accounts for a field's error. */
    static boolean explains(TrackedField field, double error, List<TrackedField> all) {
        return error <= of(field.size()) || (error <= AMPLIFIED * field.magnitude() && limitsResiduals(field, all));
    }

    /** Whether a field is nothing but round-off, given by how much it varies. */
    static boolean makesUp(TrackedField field, double variation, List<TrackedField> all) {
        return field.isZeroWithin(variation) && (limitsResiduals(field, all) || vanishes(field, all));
    }

    /** Whether the residuals that act on a field are round-off. */
    private static boolean limitsResiduals(TrackedField field, List<TrackedField> all) {
        List<TrackedField> iterated =
                all.stream().filter(TrackedField::hasResidual).toList();
        return !field.isRounded()
                && iterated.stream().anyMatch(other -> other.responds() && isAtRoundOff(other))
                && iterated.stream().allMatch(other -> other == field || isAtRoundOff(other) || vanishes(other, all));
    }

    private static boolean isAtRoundOff(TrackedField field) {
        return field.residual() + field.resolution() <= IN_RESIDUAL * field.size() + UNDERFLOW;
    }

    /** This compares fields of different units, and so decides only whether to warn. */
    private static boolean vanishes(TrackedField field, List<TrackedField> all) {
        return field.isZeroWithin(
                        field.noise() + field.residual() + field.latest().change())
                && all.stream().anyMatch(other -> field.size() <= of(other.magnitude()));
    }
}
