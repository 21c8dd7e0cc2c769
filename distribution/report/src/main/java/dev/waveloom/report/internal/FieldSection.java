package dev.waveloom.report.internal;

import dev.waveloom.input.internal.text.Words;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Each field that a run has kept, on its interface. */
final class FieldSection {
    /** A number takes under three bytes of the page. */
    private static final int MAX_NUMBERS = 600_000;

    private static final int MAX_NUMBERS_OF_A_FIELD = 200_000;
    private static final String SERIES = ".pvd";

    private FieldSection() {}

    static void addTo(HtmlPage page, Path run) {
        Map<String, Path> files = new TreeMap<>();
        find(run.resolve("fields"), "", ".csv", files);
        // These take precedence, since they have the cells.
        find(run.resolve("vtk"), "field-", SERIES, files);
        page.section("Fields");
        if (files.isEmpty()) {
            page.paragraph("This run has kept no fields. To see them here, run it with --set output.vtk=true.");
            return;
        }
        List<FieldView> views = new ArrayList<>();
        files.forEach((name, file) -> {
            String lead = "Field '" + name + "' is not drawn, since " + run.relativize(file);
            try {
                view(name, file, Math.min(MAX_NUMBERS_OF_A_FIELD, MAX_NUMBERS / files.size()))
                        .ifPresentOrElse(views::add, () -> page.paragraph(lead + " has no values."));
            } catch (IOException e) {
                page.paragraph(lead + " cannot be read: " + Words.cause(e) + ".");
            } catch (IllegalArgumentException e) {
                page.paragraph(lead + " is not as the run wrote it: " + e.getMessage() + ".");
            }
        });
        if (!views.isEmpty()) {
            page.fields(views);
        }
    }

    private static void find(Path folder, String prefix, String suffix, Map<String, Path> files) {
        for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
            if (name.startsWith(prefix) && name.endsWith(suffix)) {
                files.put(name.substring(prefix.length(), name.length() - suffix.length()), folder.resolve(name));
            }
        }
    }

    private static Optional<FieldView> view(String name, Path file, int numbers) throws IOException {
        if (file.toString().endsWith(SERIES)) {
            return FieldView.of(name, new VtkField(file, file.resolveSibling("field-" + name)), numbers);
        }
        try (RandomAccessFile table = new RandomAccessFile(file.toFile(), "r")) {
            return FieldView.of(name, new CsvField(file, table), numbers);
        }
    }
}
