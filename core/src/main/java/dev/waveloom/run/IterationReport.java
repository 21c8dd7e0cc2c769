package dev.waveloom.run;

import java.util.List;

/** One call of every solver across a window. Immutable, and implemented by Waveloom. */
public interface IterationReport {
    /** The window's number, from 1. */
    int window();

    /** The iteration's number in its window, from 1. */
    int iteration();

    /** Each field's change; none if a solver rejected its input. */
    List<Residual> residuals();

    /** The change of one field, in the sample that is furthest from its limit. */
    interface Residual {
        /** The field's name. */
        String field();

        /** ‖new − old‖₂. */
        double absolute();

        /** ‖new − old‖₂ / ‖new‖₂; 1 if only the denominator is zero. */
        double relative();

        /** The largest {@link #absolute} that passes; infinite for a field that is not measured. */
        double limit();

        /** The criterion's estimate of its distance from the window's solution; NaN if there is none. */
        default double absoluteError() {
            return Double.NaN;
        }

        /** That over how far the field moves in the window. */
        default double relativeError() {
            return Double.NaN;
        }
    }
}
