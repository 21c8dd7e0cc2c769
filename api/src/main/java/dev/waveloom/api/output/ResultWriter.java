package dev.waveloom.api.output;

import dev.waveloom.api.Restartable;

/**
 * Writes a run's results as it goes.
 *
 * <p>The order of calls is
 *
 * <pre>
 * [load,] open, { write [, save] } close
 * </pre>
 *
 * The first {@code write} is of the start values, unless the run is resumed; each other is of an accepted window.
 * Waveloom cuts growing files back when it resumes, so a writer that remembers nothing else has nothing to save.
 */
public interface ResultWriter extends Restartable, AutoCloseable {
    /**
     * Opens its growing files.
     *
     * @param files may be kept
     * @param state where the run begins or resumes, to learn the fields and meshes from
     */
    void open(ResultFiles files, Snapshot state);

    /** Writes the start values, or an accepted window. */
    void write(Snapshot snapshot);

    /** Releases what it holds. Waveloom closes the files. */
    @Override
    default void close() {}
}
