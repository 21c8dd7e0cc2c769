package dev.waveloom.fmu.internal.host;

import com.sun.jna.Native;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.fmu.internal.binding.FmuException;
import dev.waveloom.fmu.internal.model.Model;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.launching.internal.FileTrees;
import dev.waveloom.launching.internal.Locations;
import dev.waveloom.launching.internal.Processes;
import dev.waveloom.launching.internal.ProgramLog;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** Starts an FMU's own process, so that its crash or hang cannot take the run's results with it, and calls it. */
public final class FmuProcess implements AutoCloseable {
    private final Path folder;
    private final Path log;
    private @Nullable Process process;
    private @Nullable SocketChannel channel;
    private double timeout;

    /** The log's length before the last call. */
    private long logged;

    /** Makes a temporary folder, which only this user can enter. */
    public FmuProcess(Path log) throws IOException {
        this.folder = Files.createTempDirectory("waveloom-fmu");
        this.log = log;
    }

    /** Where the FMU is to be unpacked. */
    public Path fmuFolder() {
        return folder.resolve("fmu");
    }

    /**
     * Starts it, and returns the model there. Each of its calls may throw an {@link FmuException}.
     *
     * @param directory where the FMU writes any files of its own
     */
    public Model start(Model.Setup setup, Path directory) throws IOException {
        timeout = setup.timeout();
        Path socket = folder.resolve("socket");
        Link link;
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(socket));
            Process started = new ProcessBuilder(command(socket))
                    .directory(directory.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                    .start();
            process = started;
            // The wait for its connection must end if it dies first.
            CompletableFuture<Void> unused = started.onExit().thenRun(() -> closeQuietly(server));
            channel = server.accept();
            link = new Link(channel);
        } catch (IOException e) {
            if (process == null) {
                throw e;
            }
            throw lost();
        }
        exchange(link, setup);
        return (Model) Proxy.newProxyInstance(
                Model.class.getClassLoader(),
                new Class<?>[] {Model.class},
                (proxy, method, arguments) -> exchange(link, new Object[] {method.getName(), arguments}));
    }

    /** Waits for it to exit by itself, so that the FMU's files are whole. */
    public void finish() {
        closeQuietly(channel);
        hasExited();
    }

    @Override
    public void close() {
        if (process != null) {
            Processes.kill(process);
        }
        closeQuietly(channel);
        delete(folder);
    }

    /** One thread at a time, or the one that finds a file gone would end the process under the other. */
    static synchronized void delete(Path tree) {
        try {
            FileTrees.delete(tree);
        } catch (IOException | UncheckedIOException e) {
            // It is gone already, or the other process is removing it.
        }
    }

    /** The last line that the FMU has printed in its last call. OpenModelica's print their assertions, and log nothing. */
    public Optional<String> lastWords() {
        return new ProgramLog(log, logged)
                .recent()
                .lines()
                .takeWhile(line -> !line.equals("#")) // Java's own report of a crash
                .map(line -> line.replaceFirst("^[|\\s]+", "").strip())
                .filter(line -> !line.isEmpty())
                .reduce((earlier, later) -> later);
    }

    private @Nullable Object exchange(Link link, Object message) {
        logged = log.toFile().length();
        Object reply;
        try {
            link.send(message);
            reply = link.receive();
        } catch (IOException e) {
            throw lost();
        }
        if (reply instanceof FmuException failure) {
            throw failure;
        }
        return reply;
    }

    private FmuException lost() {
        if (process == null || !hasExited()) {
            return new FmuException("its process does not answer", false);
        }
        return new FmuException(
                switch (process.exitValue()) {
                    case Watchdog.HUNG ->
                        "it hangs: a call has not returned within " + Words.exact(timeout)
                                + " s; if it is only slow, raise its key 'timeout'";
                    default -> "it crashed, or ended its process (exit status " + process.exitValue() + ")";
                },
                false);
    }

    private boolean hasExited() {
        try {
            return process != null && process.waitFor(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private List<String> command(Path socket) {
        String classPath = Stream.of(
                        FmuHost.class,
                        FileTrees.class,
                        Words.class,
                        Solver.class,
                        Native.class,
                        DMatrixRMaj.class,
                        CommonOps_DDRM.class)
                .map(type -> Locations.jarOf(type).toString())
                .distinct()
                .collect(Collectors.joining(File.pathSeparator));
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classPath,
                "-Xss64m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + folder.resolve("crash.log"),
                "--enable-native-access=ALL-UNNAMED",
                "-Djna.tmpdir=" + folder,
                "-Djna.encoding=UTF-8",
                FmuHost.class.getName(),
                socket.toString());
    }

    private static void closeQuietly(@Nullable Closeable open) {
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            // Nothing more is to be read from it.
        }
    }
}
