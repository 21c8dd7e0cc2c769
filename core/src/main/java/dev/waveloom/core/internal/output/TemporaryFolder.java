package dev.waveloom.core.internal.output;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A temporary folder for results that nobody wants. It is created on first use. */
public final class TemporaryFolder implements AutoCloseable {
    private @Nullable Path path;
    private @Nullable ResultFolder results;

    public synchronized Path path() {
        if (path == null) {
            try {
                path = Files.createTempDirectory("waveloom-");
            } catch (IOException e) {
                throw ResultFolder.cannotWrite(Path.of(System.getProperty("java.io.tmpdir")), e);
            }
        }
        return path;
    }

    public synchronized ResultFolder results() {
        if (results == null) {
            results = ResultFolder.open(path());
        }
        return results;
    }

    @Override
    public synchronized void close() {
        if (results != null) {
            results.close();
        }
        try {
            if (path != null) {
                MoreFiles.deleteRecursively(path, RecursiveDeleteOption.ALLOW_INSECURE);
            }
        } catch (IOException e) {
            // The system clears its temporary files in time.
        }
    }
}
