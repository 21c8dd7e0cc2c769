package dev.waveloom.api.output;

import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.solver.Domain;
import java.util.List;
import java.util.Optional;

/** A run at the end of an accepted window, or at its start. Lent for one call. Implemented by Waveloom. */
public interface Snapshot {
    /** The number of the window, from 1; 0 at the start. */
    int window();

    /** The time that the run has reached. */
    double time();

    /** Every field, in the case's order, with the window's samples; at the start, with its start value alone. */
    List<FieldSamples> fields();

    /** The names of the solvers, in the order of their calls. */
    List<String> solvers();

    /** A solver's own domain, if it offers one. This calls the solver. */
    Optional<Domain> domain(String solver);
}
