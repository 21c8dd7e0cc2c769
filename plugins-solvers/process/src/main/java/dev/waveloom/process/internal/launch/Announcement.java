package dev.waveloom.process.internal.launch;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.solver.SolverContext;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The file in the exchange directory through which a program that is started by hand finds Waveloom. */
public final class Announcement {
    /** Set by the program that launched this Waveloom: to its name, and to the directory as it sees it. */
    private static final String LAUNCHED_BY = "WAVELOOM_LAUNCHED_BY";

    private static final String DIRECTORY = "WAVELOOM_EXCHANGE_DIRECTORY";

    private static final long GRACE_MILLIS = 1000;

    private final Path directory;
    private final Path folder;
    private final Path file;
    private final CountDownLatch withdrawn = new CountDownLatch(1);
    private final boolean launcher;
    private Optional<DirectoryClaim> claim = Optional.empty();
    private volatile boolean published;
    private volatile boolean watching = true;

    private Announcement(Path directory, String solver) {
        this.directory = directory;
        launcher = solver.equals(System.getenv(LAUNCHED_BY));
        folder = directory.resolve("waveloom-run");
        file = folder.resolve(solver + ".address");
    }

    /** One that is not yet published, if the solver is attached and has an exchange directory. */
    public static Optional<Announcement> of(SolverContext context) {
        return Optional.ofNullable(System.getenv(DIRECTORY))
                .map(Path::of)
                .or(() -> context.options().find(LaunchOptions.EXCHANGE_DIRECTORY))
                .filter(directory -> context.options().get(LaunchOptions.ATTACH))
                .map(directory -> new Announcement(directory, context.name()));
    }

    /** Whether a program launched this Waveloom, so that no user is there to be told how to attach. */
    static boolean isLaunchedByProgram() {
        return System.getenv(LAUNCHED_BY) != null;
    }

    /** The address holds the secret, so the file is private from the start; and it appears whole. */
    public void publish(String address) throws IOException {
        Files.createDirectories(directory);
        try {
            Files.createDirectory(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } catch (FileAlreadyExistsException ignored) {
            // A program, another solver or an earlier run has made it.
        }
        Path draft = Files.createTempFile(
                folder,
                "address",
                ".tmp",
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        if (!Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(draft))) {
            Files.delete(draft);
            throw new PluginException(folder + " is another user's; remove it, or choose another exchange-directory");
        }
        try {
            claim = Optional.of(DirectoryClaim.take(folder));
        } finally {
            if (claim.isEmpty()) {
                Files.delete(draft);
            }
        }
        Files.writeString(draft, address + "\n");
        published = true;
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Removes the file, so that a program of a later run does not come to this one. */
    public synchronized void withdraw() {
        if (published && withdrawn.getCount() > 0) {
            file.toFile().delete();
        }
        withdrawn.countDown();
    }

    /**
     * Withdraws it as the run ends. The program that launched the run is first given a moment to connect, so that a
     * partner that leaves at once does not fail it before it has made a call of its own.
     */
    public void close() {
        stopWatching();
        try {
            if (launcher && published) {
                withdrawn.await(GRACE_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        withdraw();
        claim.ifPresent(DirectoryClaim::release);
        claim = Optional.empty();
    }

    /**
     * Fails the run if the program that launched it ends, which closes Waveloom's standard input. Waveloom might else
     * wait for ever for a partner that never comes, and outlive the job.
     */
    public void watchLauncher(SolverContext context) {
        if (!launcher) {
            return;
        }
        Thread watcher = new Thread(
                () -> {
                    try {
                        System.in.transferTo(OutputStream.nullOutputStream());
                    } catch (IOException ignored) {
                        // That is an end of the input too.
                    }
                    if (watching) {
                        context.abort("the program ended before all programs had initialized");
                    }
                },
                "waveloom-launcher-watcher");
        watcher.setDaemon(true);
        watcher.start();
    }

    /** Called once all programs have connected. From then on their sockets show when they end. */
    public void stopWatching() {
        watching = false;
    }
}
