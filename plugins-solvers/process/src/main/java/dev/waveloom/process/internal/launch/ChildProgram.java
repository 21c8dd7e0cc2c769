package dev.waveloom.process.internal.launch;

import dev.waveloom.launching.internal.ChildProcess;
import dev.waveloom.launching.internal.Executables;
import dev.waveloom.launching.internal.ExitStatus;
import dev.waveloom.launching.internal.PrivateFolder;
import dev.waveloom.process.internal.cluster.SrunMessages;
import dev.waveloom.process.internal.library.NativeLibrary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A program that Waveloom starts. */
public final class ChildProgram implements Program {
    private final ChildProcess process;

    /** Starts the program, with its output going to a file. */
    public ChildProgram(LaunchPlan plan, String address, Path logFile, PrivateFolder folder) throws IOException {
        Path directory = plan.prepare().toAbsolutePath();
        Map<String, String> environment = plan.environment(address);
        List<String> command = new ArrayList<>(plan.command());
        String searchPath = plan.searchPath();
        command.set(0, Executables.find(command.get(0), searchPath, directory).toString());
        NativeLibrary.get().requireFor(command, directory);
        command.addAll(0, plan.launcher().prefix(environment, searchPath, directory));
        // The address up to the end of its secret is ASCII, whatever path follows.
        String marker = LaunchPlan.ADDRESS + "=" + address.substring(0, address.indexOf('@'));
        process = new ChildProcess(command, directory, environment, marker, logFile, folder);
    }

    /** Runs an action, on some other thread, when the program ends. */
    public void onExit(Runnable action) {
        process.onExit(action);
    }

    /** The rank or node that went first, if srun has named one. */
    public Optional<String> firstLoss() {
        return SrunMessages.firstLoss(process.recentOutput());
    }

    @Override
    public boolean isAlive() {
        return process.isAlive();
    }

    @Override
    public boolean awaitExit(long millis) throws InterruptedException {
        return process.awaitExit(millis);
    }

    @Override
    public Optional<ExitStatus> exit() {
        return process.exit();
    }

    @Override
    public String logTail() {
        return process.logTail();
    }

    @Override
    public void stop() {
        process.stop();
    }
}
