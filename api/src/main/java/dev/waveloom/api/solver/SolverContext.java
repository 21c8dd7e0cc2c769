package dev.waveloom.api.solver;

import dev.waveloom.api.Context;
import dev.waveloom.api.Mesh;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a solver is told about its run. Implemented by Waveloom. */
public interface SolverContext extends Context {
    /** The name of its table in the case. */
    String name();

    /** The time at which the case starts, also in a resumed run. */
    double startTime();

    /** The time at which the case ends, if it names one. */
    default OptionalDouble endTime() {
        return OptionalDouble.empty();
    }

    /** The case's {@code time.window}, unless a solver chooses the windows. Those of the run may differ from it. */
    default OptionalDouble windowSize() {
        return OptionalDouble.empty();
    }

    /** The fields that the case sends to it. */
    List<Binding> inputs();

    /** The fields that the case takes from it. */
    List<Binding> outputs();

    /** The file for a program's output, {@code logs/NAME.log}. Its folder exists; a resumed run appends to it. */
    Path logFile();

    /** Declares, in the factory, a folder outside the run's own that it works in, which runs must not share at once. */
    void worksIn(Path folder);

    /**
     * Declares, in the factory, a file or folder that it {@linkplain #dependsOn depends on} and works on a copy of. A
     * change to it during the run is then not taken for the solver's own output.
     */
    default void copies(Path path) {
        dependsOn(path);
    }

    /** Another solver's mesh, if that solver has one of this name. For use in {@link Solver#ports}. */
    default Optional<Mesh> mesh(String solver, String name) {
        return Optional.empty();
    }

    /** Whether the case uses the cells of one of its meshes on which a field is exchanged, or on which it has a port. */
    default boolean needsConnectivity(String mesh) {
        return false;
    }

    /** Fails the run from any thread and at any time: when a program dies while another solver is busy, say. */
    void abort(String message);
}
