package dev.waveloom.slurm.internal.run;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.waveloom.input.internal.AtomicFile;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.RunFailedException;
import dev.waveloom.slurm.internal.BatchScript;
import dev.waveloom.slurm.internal.CaseJson;
import dev.waveloom.slurm.internal.JobFolder;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;

/** The files of a run's job: its logs, its state, and its case as it was submitted, so that the file may be edited meanwhile. */
record RunSubmission(JobFolder folder) {
    static final String OUTPUT = "job.out";
    static final String ERRORS = "job.err";

    private static final int FORMAT = 1;
    private static final String REQUEST = "run.json";
    private static final String STATE = "state.json";

    /** It appears once a command has seen the job's end. */
    private static final String CLOSED = "closed";

    /** Writes a new folder among a run's results. */
    static RunSubmission create(Path out, RunRequest request, BatchScript script) {
        RunSubmission submission = new RunSubmission(JobFolder.next(out));
        Path path = submission.folder.path();
        JsonObject json = new JsonObject();
        json.addProperty("start", request.start().name());
        json.add("case", CaseJson.write(request.tree()));
        String logs = ">>" + BatchScript.quoted(submission.file(OUTPUT)) + " 2>>"
                + BatchScript.quoted(submission.file(ERRORS));
        submission.write(
                submission.folder.script(),
                script.text("A run of Waveloom.", logs, "run-job " + BatchScript.quoted(path)));
        submission.write(STATE, json(JobState.WAITING));
        submission.write(REQUEST, json);
        return submission;
    }

    /** The jobs of a run that no command has seen to their end, oldest first. */
    static List<RunSubmission> open(Path out) {
        return JobFolder.all(out).stream()
                .map(RunSubmission::new)
                .filter(job -> Files.exists(job.file(REQUEST)) && !Files.exists(job.file(CLOSED)))
                .toList();
    }

    Path file(String name) {
        return folder.path().resolve(name);
    }

    RunRequest request() {
        return read(
                REQUEST,
                json -> new RunRequest(
                        CaseJson.read(json.get("case")),
                        RunRequest.Start.valueOf(json.get("start").getAsString())));
    }

    JobState state() {
        return read(
                STATE,
                json -> new JobState(
                        json.get("nodes").getAsString(),
                        json.get("begun").getAsBoolean(),
                        json.get("idle-turns").getAsInt(),
                        json.has("status") ? OptionalInt.of(json.get("status").getAsInt()) : OptionalInt.empty()));
    }

    void note(JobState state) {
        write(STATE, json(state));
    }

    /** The names of the run's restart files. */
    Set<String> restartFiles() {
        String[] names = folder.results()
                .resolve(ResultFileNames.RESTART_FOLDER)
                .toFile()
                .list();
        return names == null ? Set.of() : Set.of(names);
    }

    /** A network file system may keep what is written to an open file on the node for half a minute. */
    void flushLogs() {
        for (String log : List.of(OUTPUT, ERRORS)) {
            try (FileOutputStream out = new FileOutputStream(file(log).toFile(), true)) {
                out.getFD().sync();
            } catch (IOException e) {
                // The logs are whole once the job has ended.
            }
        }
    }

    void close() {
        write(file(CLOSED), "");
    }

    private static JsonObject json(JobState state) {
        JsonObject json = new JsonObject();
        json.addProperty("nodes", state.nodes());
        json.addProperty("begun", state.begun());
        json.addProperty("idle-turns", state.idleTurns());
        state.status().ifPresent(status -> json.addProperty("status", status));
        return json;
    }

    private void write(String name, JsonObject json) {
        json.addProperty("format", FORMAT);
        write(file(name), json + "\n");
    }

    private void write(Path file, String text) {
        try {
            Files.createDirectories(folder.path());
            AtomicFile.write(file, out -> out.write(text));
        } catch (IOException e) {
            throw new RunFailedException(
                    "cannot write " + file + ": " + Words.cause(e) + "; free some disk space or check the folder", e);
        }
    }

    private <T> T read(String name, Function<JsonObject, T> reader) {
        String remedy = "; cancel its job if that is in the queue, and delete " + folder.path();
        try {
            JsonObject json =
                    JsonParser.parseString(Files.readString(file(name))).getAsJsonObject();
            if (!json.has("format") || json.get("format").getAsInt() > FORMAT) {
                throw new InvalidInputException(file(name), "another Waveloom submitted this job; use that one");
            }
            return reader.apply(json);
        } catch (IOException e) {
            throw new InvalidInputException(file(name), "cannot be read: " + Words.cause(e) + remedy);
        } catch (JsonParseException | IllegalStateException | IllegalArgumentException e) {
            throw new InvalidInputException(file(name), "this is not the file that Waveloom wrote" + remedy);
        }
    }
}
