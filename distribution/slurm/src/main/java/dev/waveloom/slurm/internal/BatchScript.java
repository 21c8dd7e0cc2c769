package dev.waveloom.slurm.internal;

import com.google.common.base.Splitter;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The script of a job. Only the set-up lines are shell code: paths are quoted, the cases are in a file beside the
 * script, and the options of {@code sbatch} are its arguments.
 *
 * @param distribution the Waveloom that the job runs
 * @param plugins the folders of {@code --plugins}
 */
public record BatchScript(List<String> setup, Distribution distribution, List<Path> plugins) {
    /** A batch shell reads no profile, and so knows {@code module} only if the submitting shell exported it. */
    private static final String SET_UP = """
            if ! type module >/dev/null 2>&1; then
              for profile in /etc/profile.d/modules.sh /etc/profile.d/*lmod.sh; do
                if [ -r "$profile" ]; then . "$profile"; fi
              done
            fi
            set_up_failed() {
              printf 'error: the set-up line `%s` failed with status %s\\n' "$2" "$1" >&2
              exit 1
            }
            """;

    /** The text with a title, the redirections to its logs, and the launcher's arguments; the last two as shell code. */
    public String text(String title, String logs, String arguments) {
        List<String> lines = new ArrayList<>(List.of("#!/usr/bin/env bash", "# " + title));
        lines.add("exec " + logs + " || exit 1");
        if (!setup.isEmpty()) {
            lines.add(SET_UP.strip());
            setup.forEach(line -> lines.add("eval " + quoted(line) + " || set_up_failed $? " + quoted(line)));
        }
        List<Path> folders = new ArrayList<>();
        Splitter.on(File.pathSeparator)
                .omitEmptyStrings()
                .split(System.getenv().getOrDefault("WAVELOOM_PLUGINS", ""))
                .forEach(folder -> folders.add(Path.of(folder)));
        folders.addAll(plugins);
        lines.add("unset WAVELOOM_PLUGINS");
        lines.add("exec " + quoted(distribution.launcher()) + " " + arguments
                + folders.stream().map(folder -> " --plugins " + quoted(folder)).collect(Collectors.joining()));
        return String.join("\n", lines) + "\n";
    }

    /** A path as one word for the shell. */
    public static String quoted(Path path) {
        return quoted(path.toAbsolutePath().toString());
    }

    /** One word for the shell. Line ends are spelled out, since sbatch refuses a script with a carriage return. */
    private static String quoted(String text) {
        return "'" + text.replace("'", "'\\''").replace("\r", "'$'\\r''") + "'";
    }
}
