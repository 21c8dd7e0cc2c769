package dev.waveloom.core.internal.engine.data;

import java.util.Optional;

/**
 * What the case says of a field.
 *
 * @param writer the name of the solver that writes it
 * @param initialized whether that solver gives its start value
 * @param iterated whether it is part of x
 * @param tolerance none for a field that is not measured
 */
public record FieldDefinition(
        String name,
        String writer,
        boolean initialized,
        boolean iterated,
        Optional<Tolerance> tolerance,
        Bounds bounds) {
    /** The tolerances that the convergence criterion is given. */
    public record Tolerance(double relative, double absolute) {}
}
