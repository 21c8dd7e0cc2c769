package dev.waveloom.report.internal;

import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.report.internal.HtmlTable.Cell;
import dev.waveloom.report.internal.Plot.Axis;
import dev.waveloom.report.internal.Plot.Point;
import dev.waveloom.report.internal.Plot.Scale;
import dev.waveloom.run.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How each mapping did on known fields at set-up, and where on its mesh the error lies. */
final class MappingSection {
    private static final List<String> FIGURES = List.of("error", "amplification", "undershoot");

    /** The lower ends of the bands of error. They are fixed, so that a colour means the same in every report. */
    private static final List<Double> BANDS = List.of(0.0, 1e-6, 1e-4, 1e-3, 1e-2, 1e-1);

    private static final List<String> BAND_NAMES =
            List.of("below 1e-6", "1e-6 to 1e-4", "1e-4 to 0.001", "0.001 to 0.01", "0.01 to 0.1", "above 0.1");

    /** A mesh is drawn as a line if it is thinner than this part of its length. */
    private static final double THIN = 1e-6;

    private record Sample(Map<String, Double> position, double error) {
        double at(String axis) {
            return position.getOrDefault(axis, 0.0);
        }
    }

    private MappingSection() {}

    static void addTo(HtmlPage page, Path folder, Result summary) {
        HtmlTable table = new HtmlTable(
                "Mappings on smooth test fields",
                List.of("Field", "Reader", "Error", "Amplification", "Undershoot", "Check"));
        List<Plot> plots = new ArrayList<>();
        if (summary.summary().get("fields") instanceof Map<?, ?> fields) {
            fields.forEach((name, field) -> {
                if (field instanceof Map<?, ?> plugins
                        && plugins.get("mapping") instanceof Map<?, ?> mapping
                        && mapping.containsKey("check")) {
                    table.add(row(String.valueOf(name), mapping));
                    plot(String.valueOf(name), folder).ifPresent(plots::add);
                }
            });
        }
        if (!table.isEmpty()) {
            page.section("Mappings");
            page.paragraph(
                    "The error is a part of the test fields' range. The amplification is the factor by which noise can"
                            + " grow. The undershoot is the largest load of the wrong sign, over the mean load.");
            page.tables(List.of(table));
            page.plots(plots);
        }
    }

    private static List<Cell> row(String field, Map<?, ?> mapping) {
        List<Cell> row = new ArrayList<>(List.of(Cell.text(field), Cell.text(String.valueOf(mapping.get("reader")))));
        for (String figure : FIGURES) {
            Cell cell = Cell.number(mapping.get(figure) instanceof Double value ? Words.brief(value) : "");
            if (mapping.get(figure + "-at") instanceof List<?> at
                    && !cell.text().equals("0")) {
                cell = cell.withRemark(at.stream()
                        .map(x -> x instanceof Double number ? Words.brief(number) : "")
                        .collect(Collectors.joining(", ", "at (", ")")));
            }
            row.add(cell);
        }
        Cell check = Cell.text(String.valueOf(mapping.get("check")));
        row.add(check.text().equals("passed") ? check : check.styled(HtmlTable.Style.FAILED));
        return row;
    }

    private static Optional<Plot> plot(String field, Path folder) {
        List<Sample> samples = new ArrayList<>();
        RunCsvReader.read(
                folder.resolve(ResultFileNames.mappingErrors(field)),
                line -> samples.add(new Sample(
                        Stream.of("x", "y", "z")
                                .filter(line.header()::contains)
                                .collect(Collectors.toMap(axis -> axis, line::number)),
                        line.number("error"))));
        if (samples.isEmpty()) {
            return Optional.empty();
        }
        List<String> axes = axes(samples);
        String title = "Mapping error of " + field;
        Axis across = new Axis(axes.get(0), Scale.LINEAR);
        if (axes.size() == 1) {
            Plot plot = new Plot(title, across, new Axis("error", Scale.LINEAR));
            plot.dots(
                    "error",
                    samples.stream()
                            .map(sample -> new Point(sample.at(axes.get(0)), sample.error))
                            .toList());
            return Optional.of(plot);
        }
        Plot plot = new Plot(title, across, new Axis(axes.get(1), Scale.LINEAR));
        for (int band = 0; band < BANDS.size(); band++) {
            double low = BANDS.get(band);
            double high = band + 1 < BANDS.size() ? BANDS.get(band + 1) : Double.POSITIVE_INFINITY;
            plot.shade(
                    BAND_NAMES.get(band),
                    samples.stream()
                            .filter(sample -> sample.error >= low && sample.error < high)
                            .map(sample -> new Point(sample.at(axes.get(0)), sample.at(axes.get(1))))
                            .toList());
        }
        Sample worst =
                samples.stream().max(Comparator.comparingDouble(Sample::error)).orElseThrow();
        plot.failures(
                "largest, " + Words.brief(worst.error),
                List.of(new Point(worst.at(axes.get(0)), worst.at(axes.get(1)))));
        plot.note("At " + samples.size() + " of the mesh's vertices; larger errors are drawn on top.");
        return Optional.of(plot);
    }

    /** The one or two axes that show most of the mesh. One with only two values, as a quasi-2D depth, shows little. */
    private static List<String> axes(List<Sample> samples) {
        double length = Stream.of("x", "y", "z")
                .mapToDouble(axis -> extent(samples, axis))
                .max()
                .orElseThrow();
        return Stream.of("x", "y", "z")
                .filter(axis -> length == 0 ? axis.equals("x") : extent(samples, axis) > THIN * length)
                .sorted(Comparator.<String, Boolean>comparing(axis -> samples.stream()
                                        .map(sample -> sample.at(axis))
                                        .distinct()
                                        .count()
                                <= 2)
                        .thenComparingDouble(axis -> -extent(samples, axis)))
                .limit(2)
                .sorted()
                .toList();
    }

    private static double extent(List<Sample> samples, String axis) {
        DoubleSummaryStatistics range =
                samples.stream().mapToDouble(sample -> sample.at(axis)).summaryStatistics();
        return range.getMax() - range.getMin();
    }
}
