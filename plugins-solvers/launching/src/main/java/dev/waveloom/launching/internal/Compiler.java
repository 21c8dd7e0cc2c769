package dev.waveloom.launching.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waveloom.api.PluginException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One of the system's compilers: the one that {@code CC} or {@code CXX} names, or else the first on the path. */
public record Compiler(List<String> words) {
    private static final int SHOWN_CHARACTERS = 2000;

    public static Compiler forC(Map<String, String> environment) throws IOException {
        return find(environment, "CC", "C", List.of("cc", "gcc", "clang"));
    }

    public static Compiler forCxx(Map<String, String> environment) throws IOException {
        return find(environment, "CXX", "C++", List.of("c++", "g++", "clang++"));
    }

    private static Compiler find(Map<String, String> environment, String variable, String language, List<String> names)
            throws IOException {
        String chosen = environment.getOrDefault(variable, "").strip();
        if (!chosen.isEmpty()) {
            return new Compiler(List.of(chosen.split("\\s+", -1)));
        }
        for (String name : names) {
            Optional<Path> file =
                    Executables.onPath(name, environment.getOrDefault("PATH", "/usr/bin:/bin"), Path.of(""));
            if (file.isPresent()) {
                return new Compiler(List.of(file.get().toAbsolutePath().toString()));
            }
        }
        throw new IOException("there is no " + language + " compiler on the PATH; install " + names.get(1)
                + ", or name one in the variable " + variable);
    }

    /** Runs it in a folder, with flags that spaces separate, and then more arguments. */
    public void run(Path work, String flags, List<String> more) throws IOException {
        List<String> command = Stream.of(words, List.of(flags.split(" ", -1)), more)
                .flatMap(List::stream)
                .toList();
        Path log = work.resolve("log");
        Process process = new ProcessBuilder(command)
                .directory(work.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (process.waitFor() != 0) {
                String output = new String(Files.readAllBytes(log), UTF_8).strip();
                throw new IOException("the compiler " + words.get(0) + " failed; name others in CC and CXX\n"
                        + output.substring(0, Math.min(output.length(), SHOWN_CHARACTERS)));
            }
        } catch (InterruptedException e) {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
            Thread.currentThread().interrupt();
            throw new PluginException("interrupted while compiling");
        }
    }
}
