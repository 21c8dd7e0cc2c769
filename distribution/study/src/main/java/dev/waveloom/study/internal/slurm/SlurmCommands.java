package dev.waveloom.study.internal.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Slurm's own commands, for the cluster that some options of {@code sbatch} name. */
final class SlurmCommands {
    /** Slurm's default for {@code MaxArraySize}. */
    private static final int USUAL_ARRAY_SIZE = 1001;

    private static final Pattern ARRAY_LIMIT = Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d+)");
    private static final Pattern JOB_NUMBER = Pattern.compile("(?m)^(?:Submitted batch job )?(\\d+)(?:;\\S+)?$");

    /** The script's path comes last, since it may hold any character. */
    private static final String TASK_FORMAT = "--format=task|%F|%K|%T|%r|%o";

    private static final Pattern TASK = Pattern.compile("(?s)(\\d+)\\|(\\d+)\\|([A-Z_]+)\\|([^|]*)\\|(.*)");
    private static final Pattern TASK_START = Pattern.compile("(?m)^task\\|");

    /** A command is missing, or did not succeed. */
    static final class Failure extends Exception {
        private static final long serialVersionUID = 1;

        private final boolean missing;

        Failure(String message, boolean missing) {
            super(message);
            this.missing = missing;
        }

        boolean isMissing() {
            return missing;
        }
    }

    /** One task of an array, as the queue shows it. It stays there for some minutes after its end. */
    record Task(String job, int index, String state, String reason, String script) {
        private static final Set<String> ENDED = Set.of(
                "COMPLETED",
                "FAILED",
                "CANCELLED",
                "TIMEOUT",
                "OUT_OF_MEMORY",
                "NODE_FAIL",
                "BOOT_FAIL",
                "DEADLINE",
                "PREEMPTED");

        boolean isLive() {
            return !ENDED.contains(state);
        }
    }

    private final List<String> options;

    SlurmCommands(List<String> options) {
        this.options = options;
    }

    /** The most tasks in one array; 0 where the cluster allows none. */
    int arrayLimit() {
        try {
            return ARRAY_LIMIT
                    .matcher(ask("scontrol", "show", "config"))
                    .results()
                    .mapToInt(limit -> Integer.parseInt(limit.group(1)))
                    .min()
                    .orElse(USUAL_ARRAY_SIZE);
        } catch (Failure e) {
            return USUAL_ARRAY_SIZE; // If the cluster is out of reach, sbatch will say so.
        }
    }

    /** Submits a script, and returns the job's number. The user's options override the first, and not the last. */
    String submit(Path script, List<String> first, List<String> last) throws Failure {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
        List.of(first, options, last).forEach(command::addAll);
        command.add(script.toAbsolutePath().toString());
        String answer = run(command);
        Matcher number = JOB_NUMBER.matcher(answer);
        if (!number.find()) {
            throw new Failure("sbatch named no job: " + answer.strip(), false);
        }
        return number.group(1);
    }

    /** The tasks of all this user's arrays. */
    List<Task> queue() throws Failure {
        String answer = ask("squeue", "--me", "--all", "--array", "--states=all", "--noheader", TASK_FORMAT);
        return Splitter.on(TASK_START)
                .splitToStream(answer)
                .map(TASK::matcher)
                .filter(Matcher::matches)
                .map(task -> new Task(
                        task.group(1), Integer.parseInt(task.group(2)), task.group(3), task.group(4), task.group(5)))
                .toList();
    }

    private String ask(String program, String... arguments) throws Failure {
        List<String> command = new ArrayList<>(List.of(program));
        options.stream().filter(option -> option.matches("--clusters?=.*")).forEach(command::add);
        command.addAll(List.of(arguments));
        return run(command);
    }

    private static String run(List<String> command) throws Failure {
        ProcessBuilder builder = new ProcessBuilder(command);
        // Habits of the user's shell that would hide our jobs, or keep sbatch from returning.
        builder.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_") || name.equals("SBATCH_WAIT"));
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new Failure("cannot find " + command.get(0) + " on the PATH", true);
        }
        CompletableFuture<String> errors = CompletableFuture.supplyAsync(() -> text(process.getErrorStream()));
        String out = text(process.getInputStream());
        int status = process.onExit().join().exitValue();
        if (status != 0) {
            String said = String.join("; ", errors.join().strip().lines().toList());
            throw new Failure(said.isEmpty() ? command.get(0) + " ended with status " + status : said, false);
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
