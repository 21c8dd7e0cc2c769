package dev.waveloom.core.internal.engine.data;

import java.util.Optional;

/**
 * What the case says of a field.
 *
 * @param writer the name of the solver that writes it
 * @param initialized whether that solver gives its start value
 * @param iterated whether it is part of x
 * @param tolerance none for a field that is not measured
 * @param increments whether its solvers deal in its change since the window's start, of which it is the running sum
 * @param hasGradient whether a reader's mapping uses its gradient
 */
public record FieldDefinition(
        String name,
        String writer,
        boolean initialized,
        boolean iterated,
        Optional<Tolerance> tolerance,
        Bounds bounds,
        boolean increments,
        boolean hasGradient) {
    /** The tolerances that the convergence criterion is given. */
    public record Tolerance(double relative, double absolute) {}
}
