package dev.waveloom.report.internal;

import dev.waveloom.input.internal.ResultFileNames;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.report.internal.Plot.Axis;
import dev.waveloom.report.internal.Plot.Scale;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The report of one run. */
final class RunReport {
    private static final String BY_SOLVER = "seconds.by-solver.";
    private static final String CSV = ".csv";

    private final Path folder;
    private final HtmlPage page;
    private final RunState state;

    /** A run that was killed as it began has none. */
    private final Optional<Result> summary;

    private final Map<String, Double> numbers;

    private RunReport(Path folder, RunState state) {
        this.state = state;
        this.folder = folder;
        this.page = new HtmlPage(
                "Run: " + Objects.toString(folder.toAbsolutePath().normalize().getFileName(), ""));
        this.summary = state.summary();
        this.numbers = summary.map(Result::numbers).orElse(Map.of());
    }

    static boolean isIn(Path folder) {
        return Files.exists(folder.resolve(ResultFileNames.SUMMARY))
                || Files.exists(folder.resolve(ResultFileNames.WINDOWS))
                || Files.exists(folder.resolve(ResultFileNames.PROGRESS));
    }

    static HtmlPage of(Path folder, RunState state) {
        return new RunReport(folder, state).compose();
    }

    private HtmlPage compose() {
        WindowHistory windows = new WindowHistory(folder);
        verdict(windows.isExplicit());
        if (state.hasEnded()) {
            figures();
        } else if (!windows.isEmpty()) {
            // The summary is some seconds behind.
            page.tables(List.of(windows.totals()));
        }
        warnings();
        windows.listFailures(page);
        FieldSection.addTo(page, folder);
        List<Plot> effort = new ArrayList<>(windows.isEmpty() ? List.of() : windows.plots());
        time().ifPresent(effort::add);
        plots("Iterations and time", effort);
        if (!windows.isEmpty()) {
            plots("Residual histories", ResidualPlots.plots(folder, windows.notable()));
        }
        plots("Probes", probes());
        summary.ifPresent(result -> MappingSection.addTo(page, folder, result));
        setUp();
        return page;
    }

    private void verdict(boolean explicit) {
        if (!state.hasEnded()) {
            if (state.isLive()) {
                page.progress(state.headline(), state.detail(), state.progress().flatMap(Progress::share));
            } else {
                page.verdict(false, state.headline(), state.detail());
            }
            return;
        }
        Status status = summary.orElseThrow().status();
        String headline = switch (status) {
            case CONVERGED -> explicit ? "This run ended; its explicit scheme tests no residual" : "This run converged";
            case NOT_CONVERGED -> "This run did not converge";
            case FAILED -> "This run failed";
            case INTERRUPTED -> "This run was interrupted";
        };
        page.verdict(status == Status.CONVERGED, headline, summary.orElseThrow().message());
    }

    private void figures() {
        HtmlTable counts = new HtmlTable("Totals", List.of());
        counts.add("Accepted windows", NumberFormats.figure(number("windows")));
        counts.add("Time reached", Words.exact(number("end")));
        counts.add("Iterations", NumberFormats.figure(number("iterations.total")));
        if (summary.orElseThrow().status() == Status.CONVERGED) {
            counts.add("Mean per window", NumberFormats.fixed(number("iterations.mean")));
        }
        counts.add("Maximum per window", NumberFormats.figure(number("iterations.max")));
        if (numbers.containsKey("estimated-relative-error")) {
            counts.add("Largest estimated error", Words.brief(number("estimated-relative-error")));
        }
        if (numbers.containsKey("windows-at-noise")) {
            counts.add("Windows accepted at noise", NumberFormats.figure(number("windows-at-noise")));
        }
        List<HtmlTable> tables = List.of(counts, branch("Solvers' metrics", "solvers."), branch("Probes", "probes."));
        page.tables(tables.stream().filter(table -> !table.isEmpty()).toList());
    }

    private HtmlTable branch(String caption, String prefix) {
        HtmlTable table = new HtmlTable(caption, List.of());
        under(prefix).forEach((name, value) -> table.add(name, NumberFormats.figure(value)));
        return table;
    }

    private List<Plot> probes() {
        File[] files = folder.resolve("probes").toFile().listFiles((parent, name) -> name.endsWith(CSV));
        return files == null
                ? List.of()
                : Arrays.stream(files).sorted().map(this::probe).toList();
    }

    private Plot probe(File file) {
        String name = file.getName().substring(0, file.getName().length() - CSV.length());
        Map<String, DownsampledSeries> components = new LinkedHashMap<>();
        RunCsvReader.read(file.toPath(), line -> {
            double time = line.number("time");
            for (String column : line.header().subList(1, line.header().size())) {
                components
                        .computeIfAbsent(column, any -> new DownsampledSeries())
                        .add(time, line.number(column));
            }
        });
        String field = entry("probes", name, "field").map(Object::toString).orElse("value");
        Plot plot = new Plot("Probe " + name, new Axis("time", Scale.LINEAR), new Axis(field, Scale.LINEAR));
        if (entry("probes", name, "at").orElse("") instanceof List<?> at) {
            plot.note("At "
                    + Words.position(at.stream()
                            .mapToDouble(x -> x instanceof Double number ? number : Double.NaN)
                            .toArray())
                    + ".");
        }
        components.forEach(
                (column, series) -> plot.line(column.equals("value") ? name : name + ", " + column, series.points()));
        components.values().stream().findAny().ifPresent(series -> plot.note(series.note()));
        return plot;
    }

    private Optional<Plot> time() {
        double total = number("seconds.total");
        // Until a run has gone some way, its summary has no times of the loop.
        if (Double.isNaN(total) || (!state.hasEnded() && number("windows") == 0)) {
            return Optional.empty();
        }
        Plot plot = Plot.ofBars("Where the time went", "wall time (s)", "part of the run");
        Map<String, Double> solvers = under(BY_SOLVER);
        solvers.forEach((name, seconds) -> plot.bar("solver " + name, seconds));
        plot.bar("coupling", number("seconds.coupling"));
        plot.bar("start-up and output", Math.max(0, total - number("seconds.solvers") - number("seconds.coupling")));
        plot.note(Words.brief(total)
                + (state.hasEnded() ? " s in all." : " s, up to window " + Words.exact(number("windows")) + "."));
        if (solvers.values().stream().mapToDouble(Double::doubleValue).sum() > 1.05 * number("seconds.solvers")) {
            plot.note("The solvers ran side by side, so their times overlap.");
        }
        return Optional.of(plot);
    }

    private void warnings() {
        List<String> warnings = texts("warnings");
        if (!warnings.isEmpty()) {
            page.section("Warnings");
            warnings.forEach(page::paragraph);
        }
    }

    private void setUp() {
        List<String> plan = texts("plan");
        if (!plan.isEmpty()) {
            page.section("Set-up");
            page.lines(plan);
            page.paragraph("Run with Waveloom " + entry("version").orElse("")
                    + ". case.toml, beside this file, runs it again.");
        }
    }

    private List<String> texts(String key) {
        return entry(key).orElse("") instanceof List<?> list
                ? list.stream().map(Object::toString).toList()
                : List.of();
    }

    private void plots(String heading, List<Plot> plots) {
        if (!plots.isEmpty()) {
            page.section(heading);
            page.plots(plots);
        }
    }

    private double number(String name) {
        return numbers.getOrDefault(name, Double.NaN);
    }

    private Map<String, Double> under(String prefix) {
        Map<String, Double> found = new LinkedHashMap<>();
        numbers.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                found.put(name.substring(prefix.length()), value);
            }
        });
        return found;
    }

    private Optional<Object> entry(String... path) {
        Optional<Object> node = summary.map(Result::summary);
        for (String key : path) {
            node = node.map(value -> value instanceof Map<?, ?> branch ? branch.get(key) : null);
        }
        return node;
    }
}
