package dev.waveloom.process.internal.launch;

import dev.waveloom.api.Option;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The options that say what to start, and where. */
public final class LaunchOptions {
    public static final Option<List<String>> COMMAND = Option.text(
                    "command", "The program and its arguments; never passed to a shell")
            .list()
            .optional();
    public static final Option<Path> DIRECTORY =
            Option.path("directory", "Working directory of the program").withDefault(Path.of("."));
    public static final Option<Map<String, String>> ENVIRONMENT = Option.text(
                    "environment", "Environment variables to set for the program")
            .table()
            .withDefault(Map.of());
    public static final Option<List<Path>> COPY = Option.path(
                    "copy", "Files and folders to copy for each run; the program then works in the copy")
            .list()
            .withDefault(List.of());
    public static final Option<List<Path>> TEMPLATES = Option.path(
                    "templates", "Files to copy with each {{name}} replaced by its parameter")
            .list()
            .withDefault(List.of());
    public static final Option<Map<String, String>> PARAMETERS = Option.text(
                    "parameters", "Values for {{name}} in the command, the environment and the templates")
            .table()
            .withDefault(Map.of());
    public static final Option<Boolean> SHARE_DIRECTORY = Option.flag(
                    "share-directory", "Whether runs of a study may use the working directory at the same time")
            .withDefault(false);
    public static final Option<Boolean> ATTACH = Option.flag(
                    "attach", "Wait for the program to be started by hand, instead of starting it")
            .withDefault(false);
    public static final Option<Path> EXCHANGE_DIRECTORY = Option.path(
                    "exchange-directory", "With attach: the folder in which the program finds Waveloom's address")
            .optional();

    private LaunchOptions() {}
}
