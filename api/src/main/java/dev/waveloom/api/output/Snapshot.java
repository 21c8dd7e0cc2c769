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

    /** The iterations that the window took; 0 at the start. */
    default int iterations() {
        return 0;
    }

    /** False if the case goes on past this window although it failed. */
    default boolean converged() {
        return true;
    }

    /** The latest value of one of the case's probes, by component; empty if it has none of that name. */
    default Optional<double[]> probe(String name) {
        return Optional.empty();
    }

    /** Every field, in the case's order, with the window's samples; at the start, with its start value alone. */
    List<FieldSamples> fields();

    /** The names of the solvers, in the order of their calls. */
    List<String> solvers();

    /** A solver's own domain, if it offers one. This calls the solver. */
    Optional<Domain> domain(String solver);
}
