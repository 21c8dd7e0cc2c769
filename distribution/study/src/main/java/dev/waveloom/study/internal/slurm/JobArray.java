package dev.waveloom.study.internal.slurm;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.waveloom.input.internal.AtomicFile;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.slurm.internal.BatchScript;
import dev.waveloom.slurm.internal.CaseJson;
import dev.waveloom.slurm.internal.JobFolder;
import dev.waveloom.study.internal.error.Errors;
import dev.waveloom.study.internal.plan.PlannedRun;
import dev.waveloom.study.internal.plan.StudyPlan;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The folder of one job array, under a study's {@code slurm/}: its script, its tasks' logs, and its runs as they were
 * when it was submitted, so that the study file may be edited meanwhile.
 */
record JobArray(JobFolder job) {
    private static final int FORMAT = 1;

    /** A line of settings, and then a line for each run. It is deleted once all tasks have ended. */
    private static final String RUNS = "runs.jsonl";

    /** What all tasks of an array share. */
    record Settings(Path studyFile, int runsPerTask, boolean oneAtATime) {}

    /** One run, by the name of its folder. */
    record Entry(String name, String fingerprint, TomlNode tree) {}

    /** Writes the folder for some runs of a study. */
    static JobArray create(Path study, StudyPlan plan, List<PlannedRun> runs, BatchScript script) {
        JobArray array = new JobArray(JobFolder.next(study));
        String quoted = BatchScript.quoted(array.folder());
        String text = script.text(
                "One task of a Waveloom study.",
                ">>" + quoted + "\"/task-$SLURM_ARRAY_TASK_ID.log\" 2>&1",
                "study-task " + quoted + " \"$SLURM_ARRAY_TASK_ID\"");
        JsonObject settings = new JsonObject();
        settings.addProperty("format", FORMAT);
        settings.addProperty("study", plan.study().file().toAbsolutePath().toString());
        settings.addProperty("runs-per-task", plan.study().slurm().runsPerTask());
        settings.addProperty("one-at-a-time", plan.sharedFolder().isPresent());
        try {
            Files.createDirectories(array.folder());
            AtomicFile.write(array.job.script(), out -> out.write(text));
            AtomicFile.write(array.folder().resolve(RUNS), out -> {
                out.write(settings + "\n");
                for (PlannedRun run : runs) {
                    JsonObject line = new JsonObject();
                    line.addProperty("name", run.name());
                    line.addProperty("fingerprint", run.fingerprint());
                    line.add("case", CaseJson.write(plan.tree(run)));
                    out.write(line + "\n");
                }
            });
        } catch (IOException e) {
            throw Errors.cannotWrite(array.folder(), e);
        }
        return array;
    }

    /** The arrays of a study that no command has seen to their end, oldest first. */
    static List<JobArray> open(Path study) {
        return JobFolder.all(study).stream()
                .map(JobArray::new)
                .filter(array -> Files.exists(array.folder().resolve(RUNS)))
                .toList();
    }

    Path folder() {
        return job.path();
    }

    Path study() {
        return job.results();
    }

    /** The indices of all its tasks. */
    Set<Integer> tasks() {
        long runs = read(Stream::count) - 1;
        return IntStream.rangeClosed(0, (int) ((runs - 1) / settings().runsPerTask()))
                .boxed()
                .collect(Collectors.toSet());
    }

    Path log(int task) {
        return folder().resolve("task-" + task + ".log");
    }

    Settings settings() {
        return read(lines -> {
            JsonObject json =
                    JsonParser.parseString(lines.findFirst().orElse("")).getAsJsonObject();
            if (json.get("format").getAsInt() > FORMAT) {
                throw new InvalidInputException(folder(), "a newer Waveloom submitted this array; use that one");
            }
            return new Settings(
                    Path.of(json.get("study").getAsString()),
                    json.get("runs-per-task").getAsInt(),
                    json.get("one-at-a-time").getAsBoolean());
        });
    }

    /** What is wanted of some runs, in their order. */
    <T> List<T> entries(long first, long most, Function<Entry, T> wanted) {
        return read(lines -> lines.skip(1 + first)
                .limit(most)
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .map(json -> new Entry(
                        json.get("name").getAsString(),
                        json.get("fingerprint").getAsString(),
                        CaseJson.read(json.get("case"))))
                .map(wanted)
                .toList());
    }

    /** Notes why a run failed, since one that fails early has no summary, and another may have an old one. */
    void noteFailure(String run, String message) {
        try {
            AtomicFile.write(failureFile(run), out -> out.write(message));
        } catch (IOException e) {
            throw Errors.cannotWrite(failureFile(run), e);
        }
    }

    Optional<String> failure(String run) {
        try {
            return Optional.of(Files.readString(failureFile(run)));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Keeps only the script and the logs, once no task is left in the queue. */
    void close() {
        File[] notes = folder().toFile().listFiles((parent, name) -> name.equals(RUNS) || name.endsWith(".failed"));
        Arrays.stream(notes == null ? new File[0] : notes).forEach(File::delete);
    }

    private Path failureFile(String run) {
        return folder().resolve(run + ".failed");
    }

    private <T> T read(Function<Stream<String>, T> reader) {
        Path file = folder().resolve(RUNS);
        try (Stream<String> lines = Files.lines(file)) {
            return reader.apply(lines);
        } catch (IOException e) {
            throw new InvalidInputException(file, "cannot be read: " + Words.cause(e) + "; run the study again");
        } catch (UncheckedIOException | JsonParseException | IllegalStateException e) {
            throw new InvalidInputException(
                    file, "this is not the list that the study wrote; cancel its job with scancel");
        }
    }
}
