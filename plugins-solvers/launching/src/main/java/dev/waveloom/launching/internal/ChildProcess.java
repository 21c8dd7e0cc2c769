package dev.waveloom.launching.internal;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * A program that Waveloom starts. Where the system has {@code setsid}, it leads a session of its own: that marks its
 * descendants even when they are orphaned, and leaves it to Waveloom to answer a Ctrl-C.
 */
public final class ChildProcess {
    /**
     * Cleans up after a Waveloom that was killed outright, which closes this script's input. The first pause lets the
     * client notice the loss by itself, and say so in the log. Those that have left the program's process group are
     * found by the process tree's markers, which come as input, since arguments are public.
     */
    private static final String WATCHDOG_SCRIPT = """
            read -r mark && read -r limit || exit
            read -r line
            rm -rf "$2"
            for signal in TERM KILL; do
              sleep 2
              marked=$(grep -lsF -e "$mark" -e "$limit" /proc/[0-9]*/environ /proc/[0-9]*/limits | cut -d/ -f3)
              kill -s $signal -- "-$1" $marked || [ -n "$marked" ] || exit
            done
            """;

    private static final long GRACE_MILLIS = 300;

    private final ProgramLog log;
    private final Process process;
    private final ProcessTree tree;
    private Optional<Process> watchdog = Optional.empty();

    /**
     * Starts the program, with its output going to a file.
     *
     * @param words the program's file and its arguments
     * @param environment the variables to add to those that it inherits
     * @param marker one of those variables with its value, in ASCII, which no other process has
     * @param folder what is to be deleted if Waveloom is killed
     */
    public ChildProcess(
            List<String> words,
            Path directory,
            Map<String, String> environment,
            String marker,
            Path logFile,
            PrivateFolder folder)
            throws IOException {
        log = ProgramLog.appendingTo(logFile);
        ProcessBuilder builder = new ProcessBuilder()
                .directory(directory.toFile())
                .redirectInput(new File("/dev/null"))
                .redirectOutput(Redirect.appendTo(logFile.toFile()))
                .redirectErrorStream(true);
        builder.environment().putAll(environment);
        builder.environment().put("PWD", directory.toString());

        List<String> command = new ArrayList<>(words);
        Optional<Path> setsid = Executables.onPath("setsid", "/usr/bin:/bin", directory);
        Optional<LimitMarker> limit = LimitMarker.create();
        limit.ifPresent(mark -> command.addAll(0, mark.prefix()));
        setsid.ifPresent(file -> command.add(0, file.toString()));

        process = builder.command(command).start();
        tree = new ProcessTree(process.toHandle(), marker, limit);
        if (setsid.isPresent()) {
            startWatchdog(
                    setsid.get(),
                    folder.path(),
                    marker + "\n" + limit.map(LimitMarker::text).orElse(marker));
        }
    }

    /** Runs an action, on some other thread, when the program ends. */
    public void onExit(Runnable action) {
        Thread watcher = new Thread(
                () -> {
                    try {
                        process.waitFor();
                        action.run();
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                },
                "waveloom-watcher-" + process.pid());
        watcher.setDaemon(true);
        watcher.start();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public boolean awaitExit(long millis) throws InterruptedException {
        return process.waitFor(millis, TimeUnit.MILLISECONDS);
    }

    public Optional<ExitStatus> exit() {
        return process.isAlive() ? Optional.empty() : Optional.of(new ExitStatus(process.exitValue()));
    }

    public String logTail() {
        return log.tail();
    }

    /** What it has written, up to some megabytes before the end. */
    public String recentOutput() {
        return log.recent();
    }

    public void stop() {
        tree.terminate(GRACE_MILLIS);
        watchdog.ifPresent(Process::destroyForcibly);
    }

    private void startWatchdog(Path setsid, Path folder, String markers) throws IOException {
        String group = Long.toString(process.pid());
        try {
            watchdog = Optional.of(new ProcessBuilder(
                            setsid.toString(), "/bin/sh", "-c", WATCHDOG_SCRIPT, "guard", group, folder.toString())
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start());
            OutputStream input = watchdog.get().getOutputStream();
            input.write((markers + "\n").getBytes(StandardCharsets.US_ASCII));
            input.flush();
        } catch (IOException e) {
            tree.terminate(0);
            throw e;
        }
    }
}
