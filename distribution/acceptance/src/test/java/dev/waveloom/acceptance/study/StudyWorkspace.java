package dev.waveloom.acceptance.study;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.waveloom.Plugins;
import dev.waveloom.acceptance.Pages;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.study.internal.error.Errors;
import dev.waveloom.study.internal.file.StudyReader;
import dev.waveloom.study.internal.plan.Fingerprints;
import dev.waveloom.study.internal.plan.StudyPlan;
import dev.waveloom.study.internal.plan.StudyPlanner;
import dev.waveloom.study.run.StudyListener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A folder with a tiny case, in which a test writes a study, runs it and reads its table. */
final class StudyWorkspace {
    /** Short runs are over before the optimising compiler pays. */
    static final String QUICK_JVM = "-XX:TieredStopAtLevel=1";

    static final String CASE = """
            time = { end = 0.4, window = 0.1 }
            solvers.left = { type = "oscillator", side = "left", integrator = "newmark" }
            solvers.right = { type = "oscillator", side = "right", integrator = "newmark" }
            fields.left-displacement = { from = "left", to = "right" }
            fields.right-displacement = { from = "right", to = "left" }
            coupling.tolerance = 1e-10
            probes.left = { field = "left-displacement", at = [0, 0] }
            """;

    /** A variant whose program, {@code broken.sh}, ends before it has said a word. */
    static final String BROKEN = """
            [variants.broken]
            solvers.right = { type = "process", command = ["sh", "broken.sh"], share-directory = true }
            """;

    final Path folder;
    final List<String> warnings = new ArrayList<>();

    StudyWorkspace(Path folder) throws IOException {
        this.folder = folder;
        write("case.toml", CASE);
        write("broken.sh", "echo no licence; exit 7\n");
    }

    /** The code block of the page on studies that has some text. */
    static String snippet(String text) {
        return Pages.blocks(Pages.of("studies.md"), "\\w*").stream()
                .filter(block -> block.contains(text))
                .findFirst()
                .orElseThrow();
    }

    static List<Map<String, String>> csv(Path file) throws IOException {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            return reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
        }
    }

    static List<String> column(List<Map<String, String>> rows, String name) {
        return rows.stream().map(row -> row.get(name)).toList();
    }

    static double number(Map<String, String> row, String name) {
        return Double.parseDouble(row.get(name));
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** Writes {@code study.toml}, over the tiny case. */
    StudyWorkspace study(String text) throws IOException {
        write("study.toml", "case = \"case.toml\"\n" + text);
        return this;
    }

    Waveloom waveloom() {
        return Waveloom.in(folder).env("JAVA_OPTS", QUICK_JVM);
    }

    /** Runs the study into {@code out}. */
    Waveloom.Exit run(Object... flags) {
        List<Object> arguments = new ArrayList<>(List.of("study", "study.toml", "--out", "out"));
        arguments.addAll(List.of(flags));
        return waveloom().run(arguments.toArray());
    }

    /** Validates the study in this JVM. */
    StudyPlan plan() {
        Plugins plugins = Plugins.load(List.of());
        StudyListener listener = new StudyListener() {};
        return Errors.translate(() -> StudyPlanner.plan(
                StudyReader.read(folder.resolve("study.toml"), List.of(), plugins, warnings::add),
                plugins,
                Fingerprints.ownClassPath(),
                1,
                listener));
    }

    List<Map<String, String>> rows() throws IOException {
        return csv(folder.resolve("out/results.csv"));
    }

    /** The table of a study's folder, without the columns that no two runs share. */
    List<Map<String, String>> timeless(String study) throws IOException {
        List<Map<String, String>> rows = new ArrayList<>();
        for (Map<String, String> row : csv(folder.resolve(study).resolve("results.csv"))) {
            rows.add(new LinkedHashMap<>(row));
            rows.get(rows.size() - 1).keySet().removeIf(name -> name.startsWith("seconds."));
        }
        return rows;
    }

    Path runFolder(Map<String, String> row) {
        return folder.resolve("out/runs").resolve(row.get("run"));
    }

    /** When each row's summary was written, by its run. */
    Map<String, FileTime> written() throws IOException {
        Map<String, FileTime> times = new LinkedHashMap<>();
        for (Map<String, String> row : rows()) {
            times.put(row.get("run"), Files.getLastModifiedTime(runFolder(row).resolve("summary.json")));
        }
        return times;
    }
}
