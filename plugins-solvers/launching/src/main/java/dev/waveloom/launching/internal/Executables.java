package dev.waveloom.launching.internal;

import dev.waveloom.api.PluginException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Finds a program as a shell would, but by the child's folder and {@code PATH}, where Java would use its own. */
public final class Executables {
    private Executables() {}

    public static Optional<Path> onPath(String name, String searchPath, Path directory) {
        return Arrays.stream(searchPath.split(File.pathSeparator, -1))
                .map(folder -> directory.resolve(folder).resolve(name))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    /** The file that a command's first word names, or an error that says what to change. */
    public static Path find(String word, String searchPath, Path directory) {
        Path local = directory.resolve(word);
        if (!word.contains("/")) {
            return onPath(word, searchPath, directory).orElseThrow(() -> notFound(word, local));
        }
        if (!Files.isRegularFile(local)) {
            throw cannotStart(word, "there is no such file: " + local.normalize());
        }
        if (!Files.isExecutable(local)) {
            throw cannotStart(word, "it is not executable; use chmod +x, or name its interpreter first");
        }
        return local;
    }

    private static PluginException notFound(String word, Path local) {
        String hint = "";
        if (Files.isRegularFile(local)) {
            hint = "; for the file in its directory write \"./" + word + "\"";
        } else if (word.contains(" ")) {
            hint = "; give each word of the command as an item of its own";
        }
        return cannotStart(word, "it was not found on the PATH" + hint);
    }

    private static PluginException cannotStart(String word, String why) {
        return new PluginException("cannot start the command '" + word + "': " + why);
    }
}
