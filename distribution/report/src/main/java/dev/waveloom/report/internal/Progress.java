package dev.waveloom.report.internal;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The progress file, which a live run rewrites at a fixed interval, and what it says in words. */
record Progress(JsonObject json) {
    private static final int FORMAT = 1;

    /** The file in a run's folder, unless there is no whole one. */
    static Optional<Progress> read(Path folder) {
        Path file = folder.resolve(ResultFileNames.PROGRESS);
        Progress progress;
        try {
            progress =
                    new Progress(JsonParser.parseString(Files.readString(file)).getAsJsonObject());
        } catch (IOException | JsonParseException | IllegalStateException e) {
            return Optional.empty();
        }
        if (progress.number("format") > FORMAT) {
            throw new InvalidInputException(file, "a newer Waveloom wrote these results; use that one");
        }
        return Optional.of(progress).filter(any -> any.number("format") == FORMAT);
    }

    /** The part of the run that is done, if that is known. */
    Optional<Double> share() {
        return Optional.of(number("share")).filter(share -> share >= 0 && !is("open-ended", "true"));
    }

    /** When the run wrote it, by the clock of its own machine. */
    String written() {
        return DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss z", Locale.ENGLISH)
                .format(Instant.ofEpochSecond((long) Math.min(1e11, Math.max(0, number("written"))))
                        .atZone(ZoneId.systemDefault()));
    }

    /** As in "40% done, at t = 4 of 10, in window 9, iteration 2". */
    String position() {
        if (is("stage", "starting")) {
            return "starting its solvers";
        }
        String time = "at t = " + Words.exact(number("time"))
                + (Double.isNaN(number("end")) ? "" : " of " + Words.exact(number("end")));
        return share().map(share -> (int) (100 * share + 1e-9) + "% done, ").orElse("")
                + time
                + (is("stage", "ending")
                        ? ", after its last window"
                        : ", in window " + Words.exact(number("windows") + 1) + ", iteration "
                                + Words.exact(number("iterations") + 1));
    }

    /** A sentence. */
    String timeLeft() {
        if (is("open-ended", "true")) {
            return "The time left is unknown, since a solver decides when the run ends.";
        }
        return Double.isNaN(number("seconds-left"))
                ? "The time left is unknown until a window has ended."
                : "Time left: about " + Words.duration(number("seconds-left")) + ".";
    }

    /** As in "waiting for solver 'fluid' (for 12 s)". */
    String activity() {
        List<String> waits = new ArrayList<>();
        if (json.get("waiting-for") instanceof JsonObject solvers) {
            solvers.asMap()
                    .forEach((name, seconds) -> waits.add("solver '" + name + "'"
                            + (number(seconds) >= 1 ? " (for " + Words.duration(number(seconds)) + ")" : "")));
        }
        return waits.isEmpty()
                ? "waiting for no solver, but busy with its own work"
                : "waiting for " + String.join(" and ", waits);
    }

    private boolean is(String key, String text) {
        return json.get(key) instanceof JsonPrimitive value
                && value.getAsString().equals(text);
    }

    private double number(String key) {
        return json.has(key) ? number(json.get(key)) : Double.NaN;
    }

    private static double number(JsonElement element) {
        return element instanceof JsonPrimitive value && value.isNumber() ? value.getAsDouble() : Double.NaN;
    }
}
