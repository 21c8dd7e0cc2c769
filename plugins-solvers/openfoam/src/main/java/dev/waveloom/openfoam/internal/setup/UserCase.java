package dev.waveloom.openfoam.internal.setup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.launching.internal.FileTrees;
import dev.waveloom.launching.internal.TemplateParameters;
import dev.waveloom.launching.internal.WorkingCopy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The user's case folder, with its parameters filled in. It is only read. */
public final class UserCase {
    /** What earlier runs have left, and Waveloom's own files, should they share the folder. */
    private static final Pattern NO_INPUT = Pattern.compile(
            "\\..*|processors?\\d+.*|postProcessing|dynamicCode|VTK|EnSight|results|logs?|log\\..*|.*\\.(log|toml|foam)|precice-.*");

    /** The dictionaries of utilities that prepare a case. Of these a run starts only blockMesh, where there is no mesh. */
    private static final Pattern PREPARATION = Pattern.compile(
            "(blockMesh|snappyHexMesh|extrudeMesh|refineMesh|mirrorMesh|topoSet|setFields|setExprFields|mapFields|createPatch|createBaffles|changeDictionary|surfaceFeatureExtract)Dict.*");

    /** Larger files are meshes and results, which have no parameters. */
    private static final long MAX_TEXT_BYTES = 16 << 20;

    private final Path folder;
    private final Path startFolder;
    private final List<Path> inputs = new ArrayList<>();
    private final Map<Path, byte[]> templates = new LinkedHashMap<>();
    private final FoamDictionary control;

    public UserCase(SolverContext context) throws IOException {
        folder = context.options().get(OpenfoamOptions.CASE).toAbsolutePath().normalize();
        if (!Files.isRegularFile(controlFile())) {
            throw refusal("there is no " + controlFile() + "; name the folder that holds 0, constant and system");
        }
        startFolder = findStartFolder(context.startTime());
        for (Path entry : FileTrees.entries(folder)) {
            if (isInput(entry, context.startTime())) {
                inputs.add(entry);
                context.copies(entry);
            }
        }
        fillIn(new TemplateParameters(context.options(), OpenfoamOptions.PARAMETERS));
        control = dictionary(controlFile());
        if (!hasMesh()
                && Stream.of("system", "constant/polyMesh")
                        .noneMatch(place -> Files.exists(folder.resolve(place).resolve("blockMeshDict")))) {
            throw refusal(folder
                    + " has neither a mesh in constant/polyMesh nor a system/blockMeshDict; make the mesh first");
        }
        control.number("startTime")
                .filter(time -> control.value("startFrom").equals(Optional.of("startTime"))
                        && differ(time, context.startTime()))
                .ifPresent(time -> context.warn(
                        "the case starts from " + startFolder + ", as time.start says, and not at the startTime "
                                + Words.exact(time) + " of its controlDict"));
    }

    public String application() {
        return control.value("application")
                .orElseThrow(() -> refusal(
                        controlFile() + " does not name its solver; write an entry such as: application pimpleFoam;"));
    }

    public FoamDictionary control() {
        return control;
    }

    public boolean hasMesh() {
        return exists(folder.resolve("constant/polyMesh/faces"));
    }

    /** The name of the time directory from which a run starts. */
    public String startName() {
        return timeName(startFolder);
    }

    /** The file of a field's start values, which need not exist. */
    Path fieldFile(String field) {
        return startFolder.resolve(field);
    }

    /** Whether a file is there, perhaps compressed. */
    static boolean exists(Path file) {
        return Files.exists(file) || Files.exists(file.resolveSibling(file.getFileName() + ".gz"));
    }

    /** A file's literal entries; none if it is missing, large or binary. */
    public FoamDictionary dictionary(Path file) throws IOException {
        Path absolute = folder.resolve(file);
        byte[] content = templates.containsKey(absolute) ? templates.get(absolute) : text(absolute);
        return FoamDictionary.parse(new String(content, ISO_8859_1));
    }

    /** Copies the inputs, in place of any earlier copy of them. */
    public void copyTo(Path target) throws IOException {
        for (Path input : inputs) {
            FileTrees.delete(target.resolve(folder.relativize(input)));
        }
        FileTrees.delete(target.resolve(startName()));
        new WorkingCopy(folder, inputs, templates).create(target);
        Path start = target.resolve(folder.relativize(startFolder));
        if (!start.endsWith(startName())) {
            Files.move(start, target.resolve(startName()));
        }
    }

    private Path controlFile() {
        return folder.resolve("system/controlDict");
    }

    /** The tutorials keep their start values in {@code 0.orig}, which comes after {@code 0}. */
    private Path findStartFolder(double start) throws IOException {
        return FileTrees.entries(folder).stream()
                .filter(entry -> Files.isDirectory(entry)
                        && TimeFolders.parse(timeName(entry))
                                .filter(time -> !differ(time, start))
                                .isPresent())
                .findFirst()
                .orElseThrow(() -> refusal(folder + " has no time directory for the start at " + start
                        + "; add one with the start values, or set time.start to a time that it has"));
    }

    /** Of other times only an earlier mesh matters. */
    private boolean isInput(Path entry, double start) throws IOException {
        Optional<Double> time = TimeFolders.parse(timeName(entry));
        if (time.isPresent()) {
            return entry.equals(startFolder)
                    || (TimeFolders.isLater(start, time.get()) && Files.exists(entry.resolve("polyMesh")));
        }
        boolean holdsResults = Stream.concat(Stream.of(entry), FileTrees.entries(entry).stream())
                .anyMatch(place -> Files.exists(place.resolve(".waveloom")));
        return Files.exists(entry)
                && !holdsResults
                && !NO_INPUT.matcher(String.valueOf(entry.getFileName())).matches();
    }

    private void fillIn(TemplateParameters parameters) throws IOException {
        for (Path place : List.of(startFolder, folder.resolve("constant"), folder.resolve("system"))) {
            for (Path file : FileTrees.files(place)) {
                byte[] content = text(file);
                byte[] filled = parameters.fill(content, file.toString(), OpenfoamOptions.CASE);
                if (!Arrays.equals(content, filled)) {
                    checkRead(file);
                    templates.put(file, filled);
                }
            }
        }
        parameters.checkAllUsed("a file of " + startFolder.getFileName() + ", constant or system");
    }

    /** A parameter in a file that nothing reads would make all runs of a study alike. */
    private void checkRead(Path file) {
        String name = String.valueOf(file.getFileName());
        boolean meshes = name.equals("blockMeshDict");
        if (PREPARATION.matcher(name).matches() && (hasMesh() || !meshes)) {
            throw new SetupException(
                    OpenfoamOptions.PARAMETERS,
                    file + " has a parameter, but "
                            + (meshes
                                    ? "the case has a mesh already, so blockMesh is not run; remove that from constant/polyMesh"
                                    : "a run does not start the utility that reads it; prepare a case folder for each value, and vary 'case'"));
        }
    }

    private static byte[] text(Path file) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > MAX_TEXT_BYTES) {
            return new byte[0];
        }
        byte[] content = Files.readAllBytes(file);
        return new String(content, ISO_8859_1).contains("\0") ? new byte[0] : content;
    }

    private static String timeName(Path entry) {
        return String.valueOf(entry.getFileName()).replaceFirst("\\.orig$", "");
    }

    private static boolean differ(double time, double other) {
        return TimeFolders.isLater(time, other) || TimeFolders.isLater(other, time);
    }

    private static SetupException refusal(String message) {
        return new SetupException(OpenfoamOptions.CASE, message);
    }
}
