package dev.waveloom.process.internal.launch;

import static dev.waveloom.process.internal.launch.LaunchOptions.ATTACH;
import static dev.waveloom.process.internal.launch.LaunchOptions.COMMAND;
import static dev.waveloom.process.internal.launch.LaunchOptions.COPY;
import static dev.waveloom.process.internal.launch.LaunchOptions.DIRECTORY;
import static dev.waveloom.process.internal.launch.LaunchOptions.ENVIRONMENT;
import static dev.waveloom.process.internal.launch.LaunchOptions.PARAMETERS;
import static dev.waveloom.process.internal.launch.LaunchOptions.SHARE_DIRECTORY;
import static dev.waveloom.process.internal.launch.LaunchOptions.TEMPLATES;

import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.launching.internal.Executables;
import dev.waveloom.launching.internal.Locations;
import dev.waveloom.launching.internal.TemplateParameters;
import dev.waveloom.launching.internal.WorkingCopy;
import dev.waveloom.process.internal.cluster.RankLauncher;
import dev.waveloom.process.internal.cluster.Resources;
import dev.waveloom.process.internal.library.NativeLibrary;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How to start a program, checked and with its parameters filled in. Making one writes nothing. */
public final class LaunchPlan {
    /** The variable that tells a client where Waveloom listens. */
    static final String ADDRESS = "WAVELOOM_ADDRESS";

    private static final long MAX_TEMPLATE_BYTES = 256L << 20;

    private final SolverContext context;
    private final Path directory;
    private final List<String> command = new ArrayList<>();
    private final Map<String, String> environment = new LinkedHashMap<>();
    private final Optional<WorkingCopy> workingCopy;
    private final RankLauncher launcher;
    private final List<Path> files = new ArrayList<>();

    /** Reads the options, and declares the files that the run depends on and the folder that it works in. */
    public LaunchPlan(SolverContext context) {
        this.context = context;
        Options options = context.options();
        directory = options.get(DIRECTORY).toAbsolutePath().normalize();
        if (!Files.isDirectory(directory)) {
            throw new SetupException(DIRECTORY, "there is no folder " + directory);
        }
        TemplateParameters parameters = new TemplateParameters(options, PARAMETERS);
        readCommand(options, parameters);
        readEnvironment(options, parameters);
        Optional<Resources> resources = Resources.of(options);
        // A program that is started by hand is given no share of a job.
        launcher = options.get(ATTACH)
                ? new RankLauncher(context, List.of(), Optional.empty())
                : new RankLauncher(context, command, resources);
        Map<Path, byte[]> templates = readTemplates(options, parameters);
        parameters.checkAllUsed("the command, the environment or a file listed in templates");

        List<Path> sources = new ArrayList<>(templates.keySet());
        for (Path source : options.get(COPY)) {
            if (!Files.exists(source)) {
                throw new SetupException(COPY, "there is no file or folder " + source);
            }
            sources.add(source.toAbsolutePath().normalize());
        }

        command.forEach(word -> fileNamed(word).ifPresent(files::add));
        files.forEach(context::dependsOn);
        workingCopy = sources.isEmpty() ? Optional.empty() : Optional.of(planWorkingCopy(sources, templates));
        sources.forEach(context::copies);
        if (workingCopy.isEmpty() && !options.get(SHARE_DIRECTORY)) {
            context.worksIn(directory);
        }
    }

    /** Whether a file that the command names, or a program that it finds on the path, has the call that enables restarts. */
    public boolean mentionsRestart() {
        List<Path> searched = new ArrayList<>(files);
        command.forEach(
                word -> Executables.onPath(word, searchPath(), directory).ifPresent(searched::add));
        return RestartCalls.areIn(searched);
    }

    public RankLauncher launcher() {
        return launcher;
    }

    String searchPath() {
        return environment.getOrDefault("PATH", System.getenv().getOrDefault("PATH", "/usr/bin:/bin"));
    }

    /** Makes the run's copy of the files, if the case asks for one, and returns the folder to run in. */
    Path prepare() throws IOException {
        return workingCopy.isPresent() ? workingCopy.get().create(context.folder()) : directory;
    }

    List<String> command() {
        return command;
    }

    /** The variables to add to those that the program inherits. */
    Map<String, String> environment(String address) {
        Map<String, String> variables = new LinkedHashMap<>();
        // Output that waits in a buffer is lost in a crash, which is when the log is read.
        variables.put("PYTHONUNBUFFERED", "1");
        variables.put("GFORTRAN_UNBUFFERED_PRECONNECTED", "y");
        variables.putAll(environment);
        // The build packs the Python client into this jar, and Python imports from a folder in a jar as from any other.
        prepend(variables, "PYTHONPATH", Locations.jarOf(LaunchPlan.class).resolve("python"));
        NativeLibrary.get().searchPaths().forEach((name, entry) -> prepend(variables, name, entry));
        variables.put(ADDRESS, address);
        return variables;
    }

    private static void prepend(Map<String, String> variables, String name, Path entry) {
        String others = variables.getOrDefault(name, System.getenv().getOrDefault(name, ""));
        variables.put(name, entry + (others.isEmpty() ? "" : File.pathSeparator + others));
    }

    private void readCommand(Options options, TemplateParameters parameters) {
        for (String word : options.find(COMMAND).orElse(List.of())) {
            command.add(parameters.fill(word, COMMAND));
        }
        if (!options.get(ATTACH) && (command.isEmpty() || command.get(0).isBlank())) {
            throw new SetupException(
                    COMMAND,
                    "a command is needed, such as [\"python3\", \"solver.py\"]; or set attach = true to start the"
                            + " program by hand");
        }
        if (String.join("", command).contains("\0")) {
            throw new SetupException(COMMAND, "a command cannot hold a null character");
        }
    }

    private void readEnvironment(Options options, TemplateParameters parameters) {
        options.get(ENVIRONMENT).forEach((name, value) -> {
            String filled = parameters.fill(value, ENVIRONMENT);
            if (!name.matches("[A-Za-z_]\\w*") || filled.contains("\0")) {
                throw new SetupException(
                        ENVIRONMENT,
                        "'" + name
                                + "' cannot be set: a name may contain only letters, digits and underscores, and a value must not"
                                + " contain a null character");
            }
            environment.put(name, filled);
        });
    }

    private static Map<Path, byte[]> readTemplates(Options options, TemplateParameters parameters) {
        Map<Path, byte[]> templates = new LinkedHashMap<>();
        for (Path file : options.get(TEMPLATES)) {
            try {
                if (!Files.isRegularFile(file) || Files.size(file) > MAX_TEMPLATE_BYTES) {
                    throw new SetupException(
                            TEMPLATES, "the template " + file + " is not a file, or is larger than 256 MiB");
                }
                templates.put(
                        file.toAbsolutePath().normalize(),
                        parameters.fill(Files.readAllBytes(file), file.toString(), TEMPLATES));
            } catch (IOException e) {
                throw new SetupException(TEMPLATES, "cannot read " + file + "; check its permissions");
            }
        }
        return templates;
    }

    /** Ensures that the command still finds its files: arguments in the directory are copied, the others keep their paths. */
    private WorkingCopy planWorkingCopy(List<Path> sources, Map<Path, byte[]> templates) {
        WorkingCopy listed = new WorkingCopy(directory, List.copyOf(sources), templates);
        for (int i = 0; i < command.size(); i++) {
            String word = command.get(i);
            Path file = fileNamed(word).orElse(null);
            if (file == null || listed.mirrors(file) || (i == 0 && !word.contains("/"))) {
                continue;
            }
            if (sources.stream().anyMatch(file::startsWith)) {
                command.set(i, "./" + listed.place(directory).relativize(listed.place(file)));
            } else if (i > 0 && file.startsWith(directory) && !Path.of(word).isAbsolute()) {
                sources.add(file);
            } else {
                command.set(i, directory.resolve(word).toString());
            }
        }
        WorkingCopy planned = new WorkingCopy(directory, sources, templates);
        Map<Path, Path> byPlace = new HashMap<>();
        for (Path source : sources) {
            Path other = byPlace.put(planned.place(source), source);
            if (other != null && !other.equals(source)) {
                throw new SetupException(COPY, other + " and " + source + " would be copied to one place; rename one");
            }
        }
        return planned;
    }

    private Optional<Path> fileNamed(String word) {
        try {
            return Optional.of(directory.resolve(word).normalize()).filter(Files::isRegularFile);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
