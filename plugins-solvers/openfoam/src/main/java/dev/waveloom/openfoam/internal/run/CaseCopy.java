package dev.waveloom.openfoam.internal.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.launching.internal.ChildProcess;
import dev.waveloom.launching.internal.ExitStatus;
import dev.waveloom.launching.internal.FileTrees;
import dev.waveloom.launching.internal.PrivateFolder;
import dev.waveloom.launching.internal.Timeout;
import dev.waveloom.openfoam.internal.setup.CoupledFields;
import dev.waveloom.openfoam.internal.setup.Installation;
import dev.waveloom.openfoam.internal.setup.OpenfoamOptions;
import dev.waveloom.openfoam.internal.setup.UserCase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/** A run's copy of the case, with its mesh made and decomposed. The results of a run that it resumes stay in it. */
final class CaseCopy {
    private static final String SOCKET = "WAVELOOM_OPENFOAM_SOCKET";
    private static final String MARKER = "WAVELOOM_OPENFOAM_RUN";

    private final SolverContext context;
    private final UserCase source;
    private final Installation installation;
    private final Path folder;
    private final int ranks;
    private final Path library;
    private final ControlFile control;

    CaseCopy(SolverContext context, UserCase source, Installation installation, CoupledFields fields)
            throws IOException {
        this.context = context;
        this.source = source;
        this.installation = installation;
        folder = context.folder();
        ranks = context.options().get(OpenfoamOptions.RANKS);
        library = installation.functionObject();
        source.copyTo(folder);
        control = new ControlFile(folder, context, source.control(), fields);
        control.writeForUtilities(source.startName());
        if (!source.hasMesh()) {
            runUtility("blockMesh");
        }
        if (ranks > 1) {
            decompose();
        }
        for (int rank = ranks > 1 ? ranks : 0; Files.exists(processor(folder, rank)); rank++) {
            FileTrees.delete(processor(folder, rank));
        }
    }

    static Path socket(PrivateFolder folder) {
        return folder.path().resolve("socket");
    }

    Path folder() {
        return folder;
    }

    /** The folder in which each rank has its time directories. */
    List<Path> rankFolders() {
        return ranks == 1
                ? List.of(folder)
                : IntStream.range(0, ranks)
                        .mapToObj(rank -> processor(folder, rank))
                        .toList();
    }

    /** Differs if the cells lie on other ranks. */
    long decomposition() throws IOException {
        CRC32C checksum = new CRC32C();
        for (Path rank : ranks == 1 ? List.<Path>of() : rankFolders()) {
            Path cells = rank.resolve("constant/polyMesh/cellProcAddressing");
            checksum.update(Files.exists(cells) ? Files.readAllBytes(cells) : new byte[1]);
        }
        return checksum.getValue();
    }

    /** Starts the solver from a time directory. */
    SolverProcess startSolver(String time, boolean restarted) throws IOException {
        control.writeForSolver(library, time, restarted);
        List<String> command = installation.command(source.application(), ranks);
        return new SolverProcess(
                this, command, context.options().find(OpenfoamOptions.TIMEOUT).orElse(Double.POSITIVE_INFINITY));
    }

    ChildProcess launch(List<String> command, PrivateFolder scratch) throws IOException {
        Map<String, String> environment = new HashMap<>(installation.environment());
        if ((folder.toRealPath() + library.toString() + folder).contains(" ")) {
            // The site's settings are read before any file of the case.
            Files.writeString(
                    Files.createDirectory(scratch.path().resolve("etc")).resolve("controlDict"),
                    "InfoSwitches { allowSpaceInFileName 1; }\n");
            environment.put("WM_PROJECT_SITE", scratch.path().toString());
        }
        environment.put(SOCKET, socket(scratch).toString());
        environment.put(MARKER, String.valueOf(scratch.path().getFileName()));
        return new ChildProcess(
                command, folder, environment, MARKER + "=" + scratch.path().getFileName(), context.logFile(), scratch);
    }

    void restoreControlFile() throws IOException {
        control.restore();
    }

    /** It is done in a case of links, since decomposePar would delete the results that the ranks' folders have. */
    private void decompose() throws IOException {
        Path rule = folder.resolve("system/decomposeParDict");
        if (source.dictionary(folder.relativize(rule))
                        .number("numberOfSubdomains")
                        .orElse(0.0)
                != ranks) {
            Files.writeString(
                    rule,
                    (Files.exists(rule) ? Files.readString(rule, ISO_8859_1) : ControlFile.header("decomposeParDict"))
                            + "\nnumberOfSubdomains %1$s;\nmethod hierarchical;\nhierarchicalCoeffs { n (%1$s 1 1); }\n"
                                    .formatted(ranks),
                    ISO_8859_1);
        }
        Path links = folder.resolve("waveloom-decomposition");
        FileTrees.delete(links);
        List<Path> entries = FileTrees.entries(folder);
        Files.createDirectory(links);
        for (Path entry : entries) {
            if (!String.valueOf(entry.getFileName()).startsWith("processor")) {
                Files.createSymbolicLink(links.resolve(folder.relativize(entry)), entry);
            }
        }
        runUtility("decomposePar", "-case", links.toString(), "-time", source.startName());
        for (int rank = 0; rank < ranks; rank++) {
            for (Path part : FileTrees.entries(processor(links, rank))) {
                Path target = Files.createDirectories(processor(folder, rank))
                        .resolve(processor(links, rank).relativize(part));
                FileTrees.delete(target);
                Files.move(part, target);
            }
        }
        FileTrees.delete(links);
    }

    private void runUtility(String name, String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(installation.program(name).toString()));
        command.addAll(List.of(arguments));
        try (PrivateFolder scratch = PrivateFolder.create()) {
            ChildProcess process = launch(command, scratch);
            try {
                process.awaitExit(Long.MAX_VALUE);
            } catch (InterruptedException e) {
                throw Timeout.interrupted();
            } finally {
                process.stop();
            }
            ExitStatus exit = process.exit().orElseThrow();
            if (exit.status() != 0) {
                throw new PluginException(name + " " + exit.describe() + process.logTail());
            }
        }
    }

    private static Path processor(Path parent, int rank) {
        return parent.resolve("processor" + rank);
    }
}
