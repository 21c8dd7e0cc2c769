package dev.waveloom.api.output;

import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.solver.Domain;
import java.nio.file.Path;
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

    /** The point that a probe samples; empty if the case has none of that name, or it integrates. */
    default Optional<double[]> probePosition(String name) {
        return Optional.empty();
    }

    /** The measure of the cells that a probe integrates over; 0 if there are none, or there is no such probe. */
    default double probeArea(String name) {
        return 0;
    }

    /** ‖new − old‖₂ of a measured field in each iteration of the window, as the run's residuals list it. */
    default double[] absoluteResiduals(String field) {
        return new double[0];
    }

    /** The same, each over ‖new‖₂. */
    default double[] relativeResiduals(String field) {
        return new double[0];
    }

    /** The folder outside the run's own in which a solver {@linkplain dev.waveloom.api.solver.SolverContext#worksIn works}. */
    default Optional<Path> workFolder(String solver) {
        return Optional.empty();
    }

    /** Every field, in the case's order, with the window's samples; at the start, with its start value alone. */
    List<FieldSamples> fields();

    /** The names of the solvers, in the order of their calls. */
    List<String> solvers();

    /** A solver's own domain, if it offers one. This calls the solver. */
    Optional<Domain> domain(String solver);
}
