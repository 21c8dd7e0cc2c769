package dev.waveloom.calculix.internal.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.waveloom.api.Option;
import dev.waveloom.api.PluginException;
import dev.waveloom.api.SetupException;
import dev.waveloom.launching.internal.Executables;
import dev.waveloom.launching.internal.Processes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The installed {@code ccx}. */
public record Installation(Path executable) {
    private static final List<String> TESTED = List.of("2.20");
    private static final String HOW_TO_INSTALL = "'apt install calculix-ccx' on Debian 12";
    private static final Pattern VERSION = Pattern.compile("Version +(\\d+\\.\\d+)");

    /** The program that a case names; else {@code ccx} on the path, or one with its version in its name. */
    public static Installation find(Optional<Path> given, Option<?> option) {
        if (given.isPresent()) {
            if (!Files.isRegularFile(given.get()) || !Files.isExecutable(given.get())) {
                throw new SetupException(option, given.get() + " is no program; name CalculiX's solver, ccx");
            }
            return new Installation(given.get());
        }
        String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
        return Stream.concat(
                        Stream.of("ccx"),
                        IntStream.iterate(40, k -> k > 10, k -> k - 1).mapToObj(k -> "ccx_2." + k))
                .flatMap(name -> Executables.onPath(name, path, Path.of("").toAbsolutePath()).stream())
                .findFirst()
                .map(Installation::new)
                .orElseThrow(() -> new SetupException("CalculiX is not installed: there is no ccx on the PATH. Install"
                        + " it, as by " + HOW_TO_INSTALL + "; or name the program in " + option.name()));
    }

    /** Asks the program for its version. */
    public String version(Path folder) throws IOException {
        run(folder, "-v");
        Matcher version = VERSION.matcher(Files.readString(output(folder), ISO_8859_1));
        return version.find() ? version.group(1) : "unknown";
    }

    /** What to say of a version that was not tested. */
    public Optional<String> warning(String version) {
        return TESTED.contains(version)
                ? Optional.empty()
                : Optional.of("the version of " + executable + " is " + version + ", but Waveloom was tested only with"
                        + " CalculiX " + String.join(" and ", TESTED) + ". Check the results, or install a tested"
                        + " version, as by " + HOW_TO_INSTALL);
    }

    /** The file that has the output of the last run in a folder. */
    static Path output(Path folder) {
        return folder.resolve("output.txt");
    }

    /** Runs the program to its end, and returns its exit status. */
    int run(Path folder, String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(executable.toString()), Arrays.stream(arguments))
                                .toList())
                .directory(folder.toFile())
                .redirectInput(new File("/dev/null"))
                .redirectOutput(output(folder).toFile())
                .redirectErrorStream(true);
        // Threads of the BLAS would spin beside the other solvers, and make sums depend on the number of cores.
        builder.environment().putIfAbsent("OPENBLAS_NUM_THREADS", "1");
        Process process = builder.start();
        try {
            return process.waitFor();
        } catch (InterruptedException e) {
            Processes.kill(process);
            Thread.currentThread().interrupt();
            throw new PluginException("CalculiX was interrupted");
        }
    }
}
