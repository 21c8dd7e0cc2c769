package dev.waveloom.slurm.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Runs one of Slurm's commands, and returns what it printed. */
interface CommandRunner {
    String run(List<String> command) throws SlurmException;

    /** Runs the installed program. */
    static String start(List<String> command) throws SlurmException {
        ProcessBuilder builder = new ProcessBuilder(command);
        Map<String, String> environment = builder.environment();
        // Habits of the user's shell that would hide our jobs, or keep sbatch from returning.
        environment.keySet().removeIf(name -> name.matches("SQUEUE_.*|SINFO_.*|SBATCH_WAIT"));
        // A job that is submitted from within another would take these for its own.
        environment.keySet().removeIf(name -> name.matches("SLURM_(RESTART_COUNT|STEP_ID|MEM_PER_\\w+)"));
        if (!command.get(0).equals("sbatch")) {
            // Times as seconds, and lists of tasks in full. The job of sbatch would inherit these.
            environment.putAll(Map.of("SLURM_TIME_FORMAT", "%s", "SLURM_BITSTR_LEN", "0"));
        }
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new SlurmException("cannot find " + command.get(0) + " on the PATH", true);
        }
        CompletableFuture<String> errors = CompletableFuture.supplyAsync(() -> text(process.getErrorStream()));
        String out = text(process.getInputStream());
        int status = process.onExit().join().exitValue();
        if (status != 0) {
            String said = String.join("; ", errors.join().strip().lines().toList());
            throw new SlurmException(said.isEmpty() ? command.get(0) + " ended with status " + status : said, false);
        }
        return out;
    }

    private static String text(InputStream stream) {
        try (stream) {
            return new String(stream.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
