package dev.waveloom.openfoam.internal.run;

import dev.waveloom.api.Options;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.openfoam.internal.setup.CoupledFields;
import dev.waveloom.openfoam.internal.setup.FoamDictionary;
import dev.waveloom.openfoam.internal.setup.OpenfoamOptions;
import dev.waveloom.openfoam.internal.setup.Quantity;
import dev.waveloom.openfoam.internal.setup.TimeFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The copy's {@code controlDict} during a run: the user's own, with what the coupling adds and replaces around it. */
final class ControlFile {
    private static final String OWN = "controlDict.uncoupled";

    private final Path file;
    private final SolverContext context;
    private final FoamDictionary own;
    private final CoupledFields fields;

    /** Moves the user's file aside. */
    ControlFile(Path folder, SolverContext context, FoamDictionary own, CoupledFields fields) throws IOException {
        this.file = folder.resolve("system/controlDict");
        this.context = context;
        this.own = own;
        this.fields = fields;
        Files.move(file, file.resolveSibling(OWN), StandardCopyOption.REPLACE_EXISTING);
    }

    static String header(String name) {
        return "FoamFile { version 2.0; format ascii; class dictionary; object " + name + "; }\n";
    }

    /** For making and decomposing the mesh, which loses no digit in binary. */
    void writeForUtilities(String time) throws IOException {
        write("", time, "writeFormat binary;\nwriteCompression off;\nwritePrecision 17;\n");
    }

    void writeForSolver(Path library, String time, boolean restarted) throws IOException {
        Options options = context.options();
        String common = "libs (\"" + library.toString().replace("\"", "\\\"") + "\"); errors strict;";
        StringBuilder after = new StringBuilder();
        options.find(OpenfoamOptions.STEPS).ifPresent(any -> after.append("adjustTimeStep no;\n"));
        own.number("purgeWrite").ifPresent(any -> after.append("purgeWrite 0;\n"));
        after.append("functions\n{\n");
        for (String name : own.child("functions").childNames()) {
            // A case that was set up for preCICE would wait for it.
            if (own.child("functions").child(name).value("type").orElse("").startsWith("precice")) {
                after.append("    ").append(name).append(" { enabled false; }\n");
            }
        }
        after.append("    waveloomAfter\n    {\n");
        Stream.of(
                        "type waveloomAfter; " + common,
                        "origin " + context.startTime() + "; restarted " + restarted + "; checkpoint \""
                                + CheckpointFiles.NAME + "\";",
                        "patches " + list(options.get(OpenfoamOptions.PATCHES).stream()),
                        "reads " + list(fields.reads().stream().map(Quantity::port)),
                        "writes " + list(fields.writes().stream().map(Quantity::port)),
                        "density " + options.find(OpenfoamOptions.DENSITY).orElse(0.0) + ";",
                        "conductivity "
                                + options.find(OpenfoamOptions.CONDUCTIVITY).orElse(0.0) + ";",
                        "referencePressure " + options.get(OpenfoamOptions.REFERENCE_PRESSURE) + ";")
                .forEach(line -> after.append("        ").append(line).append('\n'));
        write(
                "functions { waveloomBefore { type waveloomBefore; " + common + " pending \"" + FunctionOutput.PENDING
                        + "\"; } }\n",
                time,
                after + "    }\n}\n");
    }

    /** Leaves a case that OpenFOAM's own tools open as the user's. */
    void restore() throws IOException {
        Files.move(file.resolveSibling(OWN), file, StandardCopyOption.REPLACE_EXISTING);
    }

    /** Later entries replace earlier ones, and dictionaries merge. The collated writer has a thread, which no fork would copy. */
    private void write(String before, String time, String after) throws IOException {
        boolean general = own.value("timeFormat").orElse("general").equals("general");
        Files.writeString(
                file,
                header("controlDict")
                        + before
                        + """
                #include "%s"
                #inputMode merge
                startFrom startTime;
                startTime %s;
                stopAt endTime;
                endTime 1e15;
                runTimeModifiable no;
                OptimisationSwitches { fileHandler uncollated; }
                """.formatted(OWN, time)
                        + (general ? "timePrecision " + TimeFolders.PRECISION + ";\n" : "")
                        + after);
    }

    private static String list(Stream<String> words) {
        return words.map(word -> '"' + word + '"').collect(Collectors.joining(" ", "(", ");"));
    }
}
