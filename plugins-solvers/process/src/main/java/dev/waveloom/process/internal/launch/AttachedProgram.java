package dev.waveloom.process.internal.launch;

import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.launching.internal.ExitStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;

/** A program that the user starts by hand. Only its connection shows that it is running, and Waveloom never ends it. */
public final class AttachedProgram implements Program {
    private final Path script;

    /** Writes a script that sets up a shell for the program, and tells the user of it, unless a program launched the run. */
    public AttachedProgram(LaunchPlan plan, String address, SolverContext context) throws IOException {
        script = context.folder().resolve("attach.sh").toAbsolutePath();
        if (Announcement.isLaunchedByProgram()) {
            return;
        }
        StringBuilder text = new StringBuilder("cd " + quoted(plan.prepare().toString()) + "\n");
        plan.environment(address).forEach((name, value) -> text.append("export " + name + "=" + quoted(value) + "\n"));
        // It holds the secret, so it is private from the start; and it appears whole, for those who wait for it.
        Path draft = Files.createTempFile(
                context.folder(),
                "attach",
                ".tmp",
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.move(Files.writeString(draft, text), script, StandardCopyOption.ATOMIC_MOVE);
        context.warn("waiting for the program to attach; start it in a shell after:  . " + quoted(script.toString()));
    }

    @Override
    public boolean isAlive() {
        return true;
    }

    @Override
    public boolean awaitExit(long millis) {
        return true;
    }

    @Override
    public Optional<ExitStatus> exit() {
        return Optional.empty();
    }

    @Override
    public String logTail() {
        return "";
    }

    @Override
    public void stop() {
        script.toFile().delete();
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
