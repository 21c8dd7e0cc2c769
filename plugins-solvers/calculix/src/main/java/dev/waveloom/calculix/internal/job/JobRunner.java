package dev.waveloom.calculix.internal.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.launching.internal.ExitStatus;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Runs jobs in a scratch folder. Each run of Waveloom has a new one, since a job of a killed run may still be writing
 * to the old.
 */
public final class JobRunner {
    private static final String SCRATCH = "scratch-";
    private static final int MAX_MESSAGES = 3;

    /** One of CalculiX's errors or warnings, with its indented lines. */
    private static final Pattern MESSAGE = Pattern.compile("(?m)^ *\\*(?:ERROR|WARNING).*(?:\n +[^*\\s].*){0,5}");

    /** The errors that another input may avoid. */
    private static final Pattern DIVERGENCE =
            Pattern.compile("diverge|cutbacks|smaller than minimum|too many iterations|no convergence");

    private final Installation ccx;
    private final SolverContext context;
    private final int[] nodes;
    private final int dimensions;
    private final Path scratch;
    private boolean warned;

    public JobRunner(Installation ccx, SolverContext context, int[] nodes, int dimensions) throws IOException {
        this.ccx = ccx;
        this.context = context;
        this.nodes = nodes;
        this.dimensions = dimensions;
        try (DirectoryStream<Path> old = Files.newDirectoryStream(context.folder(), SCRATCH + "*")) {
            old.forEach(JobRunner::remove);
        }
        scratch = Files.createTempDirectory(context.folder(), SCRATCH).toAbsolutePath();
        String version = ccx.version(scratch);
        context.label("version", version);
        ccx.warning(version).ifPresent(context::warn);
    }

    /**
     * Runs a job, from a restart file unless that is empty.
     *
     * @param steps the number of its steps that write a restart file
     * @throws InputRejectedException if CalculiX does not converge
     */
    public JobResult run(CharSequence deck, byte[] restart, int steps) throws IOException {
        empty(scratch);
        Files.writeString(file("inp"), deck, ISO_8859_1);
        if (restart.length > 0) {
            Files.write(file("rin"), restart);
        }
        int status = ccx.run(scratch, "job");
        String log = text(Installation.output(scratch));
        if (status != 0 || !log.contains("Job finished") || !Files.exists(file("rout"))) {
            throw failure(status, log);
        }
        if (!warned) {
            messages(log, "*WARNING").forEach(message -> context.warn("CalculiX says: " + message));
            warned = true;
        }
        PrintedResults printed = new PrintedResults(text(file("dat")), nodes, dimensions);
        Map<NodalVariable, List<double[]>> values = new EnumMap<>(NodalVariable.class);
        try (RestartFile rout = new RestartFile(file("rout"))) {
            for (int step = 0; step < steps; step++) {
                rout.nextStep();
                for (NodalVariable variable : NodalVariable.values()) {
                    List<double[]> blocks = printed.of(variable);
                    if (blocks.size() >= steps) {
                        values.computeIfAbsent(variable, any -> new ArrayList<>())
                                .add(rout.refine(
                                        blocks.get(blocks.size() - steps + step), nodes, variable.firstDegree()));
                    }
                }
            }
            return new JobResult(values, printed.time(), rout.bytes(), text(file("frd")), printed.rest(), log);
        }
    }

    /** Adds a job's output to the solver's log. */
    public void log(String output) throws IOException {
        Files.writeString(context.logFile(), output, ISO_8859_1, CREATE, APPEND);
    }

    public void close() {
        remove(scratch);
    }

    private RuntimeException failure(int status, String log) throws IOException {
        log(log);
        Files.writeString(context.folder().resolve("failed.inp"), text(file("inp")), ISO_8859_1);
        List<String> errors = messages(log, "*ERROR");
        String said = errors.isEmpty()
                ? log.lines()
                        .filter(line -> !line.isBlank())
                        .reduce((earlier, last) -> last)
                        .orElse("nothing")
                : String.join("; ", errors);
        if (DIVERGENCE.matcher(said).find()) {
            return new InputRejectedException("CalculiX did not converge: " + said);
        }
        return new PluginException("CalculiX " + new ExitStatus(status).describe() + ", and said: " + said.strip()
                + "\nIts output is in " + context.logFile() + ".");
    }

    private static List<String> messages(String log, String kind) {
        return MESSAGE.matcher(log)
                .results()
                .map(match -> match.group().strip().replaceAll("\\s+", " "))
                .filter(message -> message.startsWith(kind) && !message.contains("minimum increment is changed"))
                .filter(message -> !message.endsWith("Card image:"))
                .distinct()
                .limit(MAX_MESSAGES)
                .toList();
    }

    private Path file(String extension) {
        return scratch.resolve("job." + extension);
    }

    private static String text(Path file) throws IOException {
        return Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
    }

    private static void empty(Path folder) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
        }
    }

    private static void remove(Path folder) {
        try {
            empty(folder);
            Files.delete(folder);
        } catch (IOException e) {
            // The next run in this folder tries again.
        }
    }
}
