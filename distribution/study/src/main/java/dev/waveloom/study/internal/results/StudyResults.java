package dev.waveloom.study.internal.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Everything that a study found, as its folder holds it.
 *
 * @param rows by variant and then by axis, with the last axis changing fastest; excluded combinations have none
 */
public record StudyResults(StudyDesign design, List<ResultRow> rows) {
    public static final String DESIGN = "study.json";
    public static final String TABLE = "results.csv";
    public static final String RANKING = "ranking.csv";
    public static final String RUNS = "runs";

    /** Whether a folder is a study's. */
    public static boolean isIn(Path folder) {
        return Files.isRegularFile(folder.resolve(DESIGN));
    }

    /** Reads {@code study.json} alone. */
    public static StudyDesign readDesign(Path folder) {
        return StudyDesignFile.read(folder.resolve(DESIGN));
    }

    /** Reads a study's folder, or says what is wrong with it as bad input. */
    public static StudyResults read(Path folder) {
        StudyDesign design = readDesign(folder);
        return new StudyResults(design, ResultsTable.read(folder.resolve(TABLE), design));
    }

    /** Writes each file whole or not at all. */
    public void write(Path folder) throws IOException {
        StudyDesignFile.write(folder.resolve(DESIGN), design);
        ResultsTable.write(folder.resolve(TABLE), this);
        if (design.rank().isPresent()) {
            ResultsTable.writeRanking(folder.resolve(RANKING), design.rank().get(), ranking());
        }
    }

    /** The names of the rows' numbers, in the table's order. */
    public List<String> quantities() {
        Set<String> names = new LinkedHashSet<>(List.of(ResultRow.MEAN_ITERATIONS));
        design.order().ifPresent(order -> {
            names.add(ResultRow.ERROR);
            order.axis().ifPresent(any -> names.add(ResultRow.ORDER));
        });
        design.published().stream()
                .flatMap(published -> published.quantities().stream())
                .forEach(name -> names.addAll(List.of(ResultRow.PUBLISHED + name, ResultRow.DIFFERENCE + name)));
        rows.forEach(row -> names.addAll(row.figures().names()));
        return List.copyOf(names);
    }

    /** The rows that differ only along one axis, under {@link StudyDesign#apartFrom what they share}. */
    public Map<Map<String, String>, List<ResultRow>> series(String axis) {
        Map<Map<String, String>, List<ResultRow>> series = new LinkedHashMap<>();
        for (ResultRow row : rows) {
            series.computeIfAbsent(design.apartFrom(axis, row), any -> new ArrayList<>())
                    .add(row);
        }
        return series;
    }

    /** Best first and failures last; empty if the study ranks nothing. */
    public List<RankedMethod> ranking() {
        return design.rank().map(rank -> RankedMethod.rank(design, rank, rows)).orElse(List.of());
    }
}
