package dev.waveloom.slurm.internal.run;

import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Settings;
import dev.waveloom.slurm.internal.JobLog;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads how far a run is from the last row of its {@code windows.csv}. */
final class WindowsTable {
    /** Its first columns: the window, its start and end, and its iterations. */
    private static final Pattern ROW = Pattern.compile("(\\d+),[^,]+,(-?\\d[\\d.]*(?:[eE][-+]?\\d+)?),(\\d+),.*");

    private final Path file;
    private final Settings settings;
    private String reported = "";

    WindowsTable(Path results, Settings settings) {
        this.file = results.resolve(ResultFileNames.WINDOWS);
        this.settings = settings;
    }

    /** Tells a listener of the last row, if that is new. */
    void report(JobListener listener) {
        String last = String.join("", JobLog.tail(file, 1));
        Matcher row = ROW.matcher(last);
        if (row.matches() && !last.equals(reported)) {
            reported = last;
            double end = Double.parseDouble(row.group(2));
            listener.progressed(
                    Math.min(1, (end - settings.start()) / (settings.end() - settings.start())),
                    "window " + row.group(1) + ", t = " + Words.exact(end) + ", "
                            + Words.count(Long.parseLong(row.group(3)), "iteration"));
        }
    }
}
