package dev.waveloom.launching.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A process with all that it has started. Descendants are found through their parents; and on Linux, where a parent
 * has died, by their session, or by a marker in the environment or the limits that they inherited.
 */
final class ProcessTree {
    private static final long TERM_WAIT_MILLIS = 2000;
    private static final long KILL_WAIT_MILLIS = 200;
    private static final int MAX_KILL_ROUNDS = 10;

    private final ProcessHandle root;
    private final String marker;
    private final Optional<LimitMarker> limit;
    private final long startTime;
    private final Set<ProcessHandle> members = new LinkedHashSet<>();

    /** The marker is an environment variable with its value, which no other process has. */
    ProcessTree(ProcessHandle root, String marker, Optional<LimitMarker> limit) {
        this.root = root;
        this.marker = marker;
        this.limit = limit;
        this.startTime = Status.of(root)
                .or(() -> Status.of(ProcessHandle.current()))
                .map(Status::startTime)
                .orElse(0L);
        members.add(root);
    }

    /** Gives the root process a grace period to exit, then asks all members to end, and then kills them. Not interruptible. */
    void terminate(long graceMillis) {
        boolean interrupted = Thread.interrupted();
        updateMembers();
        await(Set.of(root), graceMillis);
        members.forEach(ProcessHandle::destroy);
        await(members, TERM_WAIT_MILLIS);
        // One that is being killed may just have started another.
        for (int round = 0; round < MAX_KILL_ROUNDS && !members.isEmpty() && updateMembers(); round++) {
            members.forEach(ProcessHandle::destroyForcibly);
            await(members, KILL_WAIT_MILLIS);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Brings the members up to date, and returns whether any lives. */
    private boolean updateMembers() {
        ProcessHandle.allProcesses().filter(this::belongs).forEach(members::add);
        members.removeIf(member -> !isRunning(member));
        for (ProcessHandle member : List.copyOf(members)) {
            if (member.parent().filter(members::contains).isEmpty()) {
                member.descendants().filter(ProcessTree::isRunning).forEach(members::add);
            }
        }
        return !members.isEmpty();
    }

    private boolean belongs(ProcessHandle process) {
        return Status.of(process)
                .filter(status -> status.startTime() >= startTime && !process.equals(ProcessHandle.current()))
                .filter(status -> (status.session() == root.pid() && !isPidReused())
                        || read(process, "environ").contains(marker)
                        || (limit.isPresent()
                                && read(process, "limits").contains(limit.get().text())))
                .isPresent();
    }

    /** Whether the root's PID now belongs to an unrelated process, which happens only once its session is empty. */
    private boolean isPidReused() {
        return ProcessHandle.of(root.pid())
                .filter(process -> !process.equals(root))
                .isPresent();
    }

    private static void await(Set<ProcessHandle> processes, long millis) {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        while (processes.stream().anyMatch(ProcessTree::isRunning) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }

    /** Java takes a zombie for alive, and in a container nobody may ever reap it. */
    private static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && !Status.of(process).map(Status::zombie).orElse(false);
    }

    private static String read(ProcessHandle process, String file) {
        try (InputStream in = new FileInputStream("/proc/" + process.pid() + "/" + file)) {
            return new String(in.readAllBytes(), ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }

    /** Fields 3, 6 and 22 of Linux's {@code /proc/PID/stat}. */
    private record Status(boolean zombie, long session, long startTime) {
        static Optional<Status> of(ProcessHandle process) {
            String line = read(process, "stat");
            String[] fields = line.substring(line.lastIndexOf(')') + 1).strip().split(" ", -1);
            return fields.length < 20
                    ? Optional.empty()
                    : Optional.of(
                            new Status(fields[0].equals("Z"), Long.parseLong(fields[3]), Long.parseLong(fields[19])));
        }
    }
}
