package dev.waveloom.control.internal.error;

import java.util.Locale;

/** What the user is told of an estimate. */
final class Explanations {
    private Explanations() {}

    /** The warning on the first window that is accepted short of the tolerance. */
    static String shortOfTolerance(double start, FieldError worst, boolean ranOut) {
        boolean isNoise = worst.isAsSmallAsPossible();
        return format(
                "the window from t = %s was accepted short of the tolerance, since %s. Field '%s' has an estimated"
                        + " error of %.1e, where it moves by %.1e. windows.csv marks each such window as noise. %s",
                (float) start,
                isNoise ? "the solvers' noise allows no better" : "its iteration got no closer",
                worst.field().name(),
                worst.error(),
                worst.field().scale(),
                ranOut && !isNoise
                        ? "Raise coupling.max-iterations or coupling.tolerance"
                        : "Exchange more digits, tighten the solvers' own tolerances, or raise coupling.tolerance");
    }

    /** Why a window fails although its residual can get no smaller. */
    static String undetermined(FieldError error) {
        return format(
                "the residual is as small as the solvers' precision allows, yet field '%s', of norm %.1e, may be wrong"
                        + " by %.1e, so the solvers may have no common solution or no unique one, or"
                        + " exchange too few digits.",
                error.field().name(), error.field().size(), error.error());
    }

    static String runaway(TrackedField field, int iterations, double firstResidual) {
        return format(
                "diverging; field '%s' had grown to a norm of %.1e after %d iterations, which only hides its residual"
                        + " of %.1e, so the solvers may have no common solution.",
                field.name(), field.size(), iterations, firstResidual);
    }

    /** The warning that a test of the residual has accepted wrong windows. */
    static String falselyConverged(TrackedField field, double sumOfErrors) {
        return format(
                "the residual met the tolerance, yet field '%s' may be wrong: its estimated errors add up to %.1e, and"
                        + " it has moved by %.1e. A tolerance on the residual is relative to the field's size, and so"
                        + " too loose for a field with an offset or a slow iteration. Set convergence.type = \"error\","
                        + " or lower coupling.tolerance",
                field.name(), sumOfErrors, field.acceptedRange());
    }

    @SuppressWarnings("AnnotateFormatMethod") // The plugin has no dependency but the API.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
