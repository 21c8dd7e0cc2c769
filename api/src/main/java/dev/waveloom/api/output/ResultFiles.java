package dev.waveloom.api.output;

import java.io.IOException;
import java.io.OutputStream;

/**
 * A writer's way into the run's folder. A name is a relative path with slashes, such as {@code vtk/wall.pvd}. Waveloom
 * overwrites no file that a run did not write, and replaces these files with the rest of the run's. Implemented by
 * Waveloom.
 */
public interface ResultFiles {
    /** The content of a file that is written at once. */
    interface Content {
        /** Writes all of it, and leaves the stream open. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** A text file in UTF-8 that gains rows. After a kill it holds whole rows; after a resume none twice. */
    interface GrowingFile {
        /** Adds text that ends with a line feed. */
        void append(CharSequence rows);
    }

    /**
     * Opens a growing file, during {@link ResultWriter#open}.
     *
     * @param header stands before the first row
     * @param footer in ASCII; always follows the last row
     */
    GrowingFile open(String name, String header, String footer);

    /** Writes a file whole or not at all. */
    void write(String name, Content content);
}
