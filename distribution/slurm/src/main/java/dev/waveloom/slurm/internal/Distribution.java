package dev.waveloom.slurm.internal;

import dev.waveloom.input.internal.InvalidInputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The unpacked Waveloom that jobs run on their nodes, which need not be the one that submits them. */
public record Distribution(Path home) {
    public Path launcher() {
        return home.resolve("bin/waveloom");
    }

    /** Its own folder of plugins, if it has one. */
    public List<Path> pluginFolders() {
        return Stream.of(home.resolve("plugins")).filter(Files::isDirectory).toList();
    }

    /** The class path that its launcher sets. A folder that is not a distribution is bad input. */
    public List<Path> classPath() {
        File[] jars = home.resolve("lib")
                .toFile()
                .listFiles((folder, name) -> name.endsWith(".jar") || name.endsWith(".JAR"));
        if (jars == null || !Files.isRegularFile(launcher())) {
            throw new InvalidInputException(
                    home, "this is not a distribution of Waveloom; name the folder that holds bin/waveloom and lib");
        }
        return Arrays.stream(jars).map(File::toPath).toList();
    }
}
