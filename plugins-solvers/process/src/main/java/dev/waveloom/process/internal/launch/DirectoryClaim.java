package dev.waveloom.process.internal.launch;

import dev.waveloom.api.PluginException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps two Waveloom processes from announcing themselves in one exchange directory, where each might get some of the
 * programs and wait for the others. A lock on a file is the whole process's, so its solvers share one.
 */
final class DirectoryClaim {
    private static final Map<Path, DirectoryClaim> HELD = new HashMap<>();

    private final Path file;
    private final FileChannel channel;
    private int holders;

    private DirectoryClaim(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    static DirectoryClaim take(Path folder) throws IOException {
        Path file = folder.toRealPath().resolve("owner");
        synchronized (HELD) {
            DirectoryClaim claim = HELD.get(file);
            if (claim == null) {
                FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                if (isTaken(channel)) {
                    channel.close();
                    throw new PluginException("another Waveloom serves the programs in " + folder
                            + ", so this one is not needed; for a second run choose another exchange-directory");
                }
                claim = new DirectoryClaim(file, channel);
                HELD.put(file, claim);
            }
            claim.holders++;
            return claim;
        }
    }

    void release() {
        synchronized (HELD) {
            if (--holders == 0) {
                HELD.remove(file);
                try {
                    channel.close();
                } catch (IOException ignored) {
                    // The lock ends with the process.
                }
            }
        }
    }

    private static boolean isTaken(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (IOException e) {
            return false; // The file system has no locks.
        }
    }
}
