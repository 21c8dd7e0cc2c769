package dev.waveloom;

import dev.waveloom.core.internal.door.PublicErrors;
import dev.waveloom.core.internal.output.ResultFolder;
import dev.waveloom.core.internal.output.Summary;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Result;
import dev.waveloom.run.RunFailedException;
import java.nio.file.Path;

/** Reads the folders that runs write. */
public final class Results {
    private Results() {}

    /**
     * The result in a run's folder. That of a run which is still going, or was killed, says that it was interrupted.
     *
     * @throws BadInputException if the folder has no summary that this Waveloom can read
     */
    public static Result read(Path folder) {
        return PublicErrors.translate(() -> Summary.read(folder));
    }

    /**
     * Creates a folder if need be, and keeps every run out of it, in any process, until the lock is closed. Not part of
     * the API.
     *
     * @throws BadInputException if the folder is in use, cannot be written, or has files of a run's names that no run wrote
     */
    public static Lock lock(Path folder) {
        return new Lock(PublicErrors.translate(() -> ResultFolder.open(folder)));
    }

    /** The sole use of a folder of results. Not part of the API. */
    public static final class Lock implements AutoCloseable {
        private final ResultFolder folder;

        private Lock(ResultFolder folder) {
            this.folder = folder;
        }

        /**
         * Deletes the files that earlier runs wrote in the folder, and no others.
         *
         * @throws RunFailedException if one cannot be deleted
         */
        public void deleteResults() {
            PublicErrors.translate(() -> {
                folder.clear();
                return this;
            });
        }

        /** Releases the folder. */
        @Override
        public void close() {
            folder.close();
        }
    }
}
