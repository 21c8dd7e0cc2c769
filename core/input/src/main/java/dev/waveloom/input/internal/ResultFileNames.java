package dev.waveloom.input.internal;

/** The names of the files in a run's folder that core and the tools share. They are part of the stored format. */
public final class ResultFileNames {
    public static final String SUMMARY = "summary.json";
    public static final String CASE = "case.toml";
    public static final String WINDOWS = "windows.csv";
    public static final String ITERATIONS = "iterations.csv";
    public static final String FAILURE_LOG = "failure.log";
    public static final String REPORT = "report.html";
    public static final String RESTART_FOLDER = "restart";
    public static final String PROGRESS = ".progress.json";

    /** The message in the summary of a run until it has ended. */
    public static final String NOT_ENDED = "the run has not ended: it is still going, or was killed";

    /** Marks a report as ours, so that a later run may delete it, and gives the version of its layout. */
    public static final String REPORT_START = "<!DOCTYPE html>\n<!-- A Waveloom report, format 1 -->\n";

    private ResultFileNames() {}

    /** The table of where a field's mapping errs. */
    public static String mappingErrors(String field) {
        return "mappings/" + field + ".csv";
    }
}
