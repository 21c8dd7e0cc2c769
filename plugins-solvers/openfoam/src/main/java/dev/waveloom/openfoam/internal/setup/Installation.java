package dev.waveloom.openfoam.internal.setup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.launching.internal.BuildCache;
import dev.waveloom.launching.internal.Executables;
import dev.waveloom.launching.internal.FileTrees;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An installed OpenFOAM. A conda environment need not be active. Any other is laid out as OpenFOAM's sources are, and
 * its {@code etc/bashrc} must have been sourced.
 */
public final class Installation {
    private static final String TESTED = "2412";
    private static final String ADVICE =
            "install OpenFOAM v" + TESTED + " with 'micromamba create -p DIR -c conda-forge openfoam=" + TESTED
                    + "', and put DIR/bin on the PATH or set installation = \"DIR\"";
    private static final String ACTIVATION = "etc/conda/activate.d/openfoam_activate.sh";
    private static final String YIELD = "MPIR_CVAR_ENABLE_HEAVY_YIELD";
    private static final Pattern VERSION = Pattern.compile("OPENFOAM(?:_PLUS)?=(\\d+)");
    private static final Pattern EXPORT = Pattern.compile("(?m)^export (\\w+)=\"?([^\"\\n]*)\"?$");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

    private final Path programs;
    private final Path root;
    private final boolean conda;
    private final String version;
    private final Map<String, String> environment = new LinkedHashMap<>();

    /** Finds it, and warns of a version that was not tested. */
    public Installation(SolverContext context, Map<String, String> inherited) throws IOException {
        String path = inherited.getOrDefault("PATH", "/usr/bin:/bin");
        Optional<Path> given = context.options().find(OpenfoamOptions.INSTALLATION);
        String searched = given.map(folder -> folder.resolve("bin").toString()).orElse(path);
        programs = FileTrees.parent(Executables.onPath("blockMesh", searched, Path.of(""))
                .orElseThrow(() ->
                        refusal("OpenFOAM was not found " + (given.isPresent() ? "in " + searched : "on the PATH")))
                .toRealPath());
        conda = Files.exists(programs.resolveSibling(ACTIVATION));
        root = conda
                ? FileTrees.parent(programs)
                : Path.of(inherited.getOrDefault(
                        "WM_PROJECT_DIR", FileTrees.parent(programs).toString()));
        Path rules = root.resolve("wmake/rules/General/general");
        Matcher found = VERSION.matcher(Files.exists(rules) ? Files.readString(rules, ISO_8859_1) : "");
        if (!found.find()) {
            throw refusal("the OpenFOAM in " + programs
                    + " was not tested, and cannot be used: it is no release of openfoam.com with its wmake and headers,"
                    + " or its etc/bashrc has not been sourced");
        }
        version = found.group(1);
        if (!version.equals(TESTED)) {
            context.warn("OpenFOAM v" + version + " was not tested; if it fails, " + ADVICE);
        }
        environment.put("PATH", programs + File.pathSeparator + path);
        if (conda) {
            activate(inherited);
        }
    }

    public String version() {
        return version;
    }

    /** One of OpenFOAM's programs, or one that the user has built. */
    public Path program(String name) {
        return Executables.onPath(name, environment.getOrDefault("PATH", ""), Path.of(""))
                .orElseThrow(() -> refusal("the program '" + name + "' is neither in " + programs + " nor on the PATH"))
                .toAbsolutePath();
    }

    /** The variables that its programs need beside those that they inherit. */
    public Map<String, String> environment() {
        return environment;
    }

    /** The command that starts a solver. */
    public List<String> command(String solver, int ranks) throws IOException {
        if (ranks == 1) {
            return List.of(program(solver).toString());
        }
        List<String> words = new ArrayList<>(List.of(program("mpirun").toString(), "-np", Integer.toString(ranks)));
        for (Path folder : conda ? FileTrees.entries(libraries()) : List.<Path>of()) {
            // conda-forge's programs look for this library under another name, and then take the serial one.
            if (String.valueOf(folder.getFileName()).contains("mpi") && Files.exists(folder.resolve("libPstream.so"))) {
                words.addAll(List.of("env", "LD_PRELOAD=" + folder.resolve("libPstream.so")));
            }
        }
        words.addAll(List.of(program(solver).toString(), "-parallel"));
        if (conda) {
            words.add("-mpi-threads"); // Only then does MPICH yield.
        }
        return words;
    }

    /** The function object's library, which is compiled if no cache has it. */
    public Path functionObject() {
        try {
            return new BuildCache(System.getenv())
                    .folder(new FunctionObjectBuild(sources(), libraries(), version, System.getenv()))
                    .resolve(FunctionObjectBuild.FILE);
        } catch (IOException e) {
            throw new PluginException(
                    "cannot compile the function object for OpenFOAM v" + version + ": " + e.getMessage()
                            + (version.equals(TESTED) ? "" : "\nThis version was not tested; " + ADVICE),
                    e);
        }
    }

    private Path sources() {
        return root.resolve(conda ? "include/OpenFOAM-" + version + "/src" : "src");
    }

    private Path libraries() {
        return programs.resolveSibling("lib");
    }

    /** Sets what activating the environment would, and what its wmake lacks to compile a case's own code. */
    private void activate(Map<String, String> inherited) throws IOException {
        environment.put("CONDA_PREFIX", root.toString());
        Matcher exports = EXPORT.matcher(Files.readString(root.resolve(ACTIVATION), ISO_8859_1));
        while (exports.find()) {
            environment.put(
                    exports.group(1),
                    VARIABLE.matcher(exports.group(2))
                            .replaceAll(variable ->
                                    Matcher.quoteReplacement(environment.getOrDefault(variable.group(1), ""))));
        }
        environment.put("PATH", environment.get("PATH") + File.pathSeparator + root.resolve("wmake"));
        // Ranks that spin are some fifty times slower where they share a core, as in a study.
        environment.put(YIELD, inherited.getOrDefault(YIELD, "1"));
        environment.put("GXX", inherited.getOrDefault("GXX", "g++"));
        environment.put("MAKEFLAGS", "LIB_SRC=" + sources());
    }

    private static SetupException refusal(String problem) {
        return new SetupException(OpenfoamOptions.INSTALLATION, problem + "; " + ADVICE);
    }
}
