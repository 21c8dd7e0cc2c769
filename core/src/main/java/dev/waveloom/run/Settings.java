package dev.waveloom.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The validated settings of a case. Immutable, and implemented by Waveloom. */
public interface Settings {
    /**
     * The case as a run stores it in {@code case.toml}, with all defaults and with absolute paths: maps, lists, texts,
     * numbers and booleans.
     */
    Map<String, Object> values();

    /** One of the top-level tables in {@link #values}, such as {@code coupling}; empty if the case has none. */
    Map<String, Object> table(String name);

    /** The time at which the run starts. */
    double start();

    /** The time at which the run ends. */
    double end();

    /** The size of the first window; infinite if a solver chooses each. */
    double window();

    /** Whether the case lets windows change their size. */
    boolean adaptsWindows();

    /** Whether windows are iterated: the scheme is implicit, and some data flows against the order of the solvers. */
    boolean iterates();

    /** The fields, in the order of the file. */
    List<FieldSettings> fields();

    /** One {@code [fields.NAME]}. */
    interface FieldSettings {
        /** Its name in the case. */
        String name();

        /** The solver that writes it. */
        String from();

        /** That solver's name for it. */
        String output();

        /** That solver's mesh, if the case names one. */
        Optional<String> fromMesh();

        /** Whether that solver gives its start value. */
        boolean initialized();

        /** Its relative tolerance; none if it is not measured. */
        OptionalDouble tolerance();

        /** Its absolute tolerance; 0 if it is not measured. */
        double absoluteTolerance();
    }
}
