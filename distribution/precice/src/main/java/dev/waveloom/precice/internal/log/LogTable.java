package dev.waveloom.precice.internal.log;

import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.output.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns and rows of one kind of log. A cell is a whole number or a {@code Double}. */
sealed interface LogTable {
    List<String> header(Snapshot state);

    /** The rows of a window, or of the start; {@code total} counts the iterations up to and with this window. */
    List<List<Number>> rows(Snapshot snapshot, long total);

    /** A row for each window. As in preCICE, one that reaches the limit counts as not converged. */
    record Iterations(List<String> zeros, int limit) implements LogTable {
        @Override
        public List<String> header(Snapshot state) {
            return join(List.of("TimeWindow", "TotalIterations", "Iterations", "Convergence"), zeros);
        }

        @Override
        public List<List<Number>> rows(Snapshot snapshot, long total) {
            if (snapshot.window() == 0) {
                return List.of();
            }
            int converged = snapshot.converged() && snapshot.iterations() < limit ? 1 : 0;
            return List.of(join(
                    List.<Number>of(snapshot.window(), total, snapshot.iterations(), converged),
                    Collections.<Number>nCopies(zeros.size(), 0)));
        }
    }

    /** A row for each iteration. The start of a title, as preCICE words it, says what the residual is divided by. */
    record Convergence(List<String> titles, List<List<String>> fields) implements LogTable {
        @Override
        public List<String> header(Snapshot state) {
            List<String> known = state.fields().stream().map(FieldSamples::name).toList();
            fields.stream()
                    .map(names -> names.get(0))
                    .filter(name -> !known.contains(name))
                    .findFirst()
                    .ifPresent(name -> {
                        throw new SetupException(
                                LogProvider.SOURCES,
                                "no field is called '" + name + "'; choose from '" + String.join("', '", known) + "'");
                    });
            return join(List.of("TimeWindow", "Iteration"), titles);
        }

        @Override
        public List<List<Number>> rows(Snapshot snapshot, long total) {
            List<double[]> columns = IntStream.range(0, titles.size())
                    .mapToObj(c -> column(snapshot, titles.get(c), fields.get(c).get(0)))
                    .toList();
            int count = columns.stream().mapToInt(column -> column.length).min().orElse(snapshot.iterations());
            return IntStream.range(0, count)
                    .mapToObj(k -> join(
                            List.<Number>of(snapshot.window(), k + 1),
                            columns.stream().<Number>map(column -> column[k]).toList()))
                    .toList();
        }

        private static double[] column(Snapshot snapshot, String title, String field) {
            double[] residuals = snapshot.absoluteResiduals(field);
            if (title.startsWith("ResDrop")) {
                return Arrays.stream(residuals)
                        .map(r -> residuals[0] > 0 ? r / residuals[0] : 0)
                        .toArray();
            }
            return title.startsWith("ResAbs") ? residuals : snapshot.relativeResiduals(field);
        }
    }

    /** A row for the start and for each window, with a column for each component. */
    record Watch(List<String> titles, List<List<String>> probes, boolean position, boolean area) implements LogTable {
        @Override
        public List<String> header(Snapshot state) {
            List<String> header = new ArrayList<>();
            columns(state)
                    .forEach(column -> IntStream.range(0, column.getValue().length)
                            .forEach(c -> header.add(column.getKey() + (column.getValue().length > 1 ? c : ""))));
            return header;
        }

        @Override
        public List<List<Number>> rows(Snapshot snapshot, long total) {
            return List.of(columns(snapshot).stream()
                    .flatMapToDouble(column -> Arrays.stream(column.getValue()))
                    .<Number>mapToObj(value -> value)
                    .toList());
        }

        private List<Map.Entry<String, double[]>> columns(Snapshot snapshot) {
            List<Map.Entry<String, double[]>> columns = new ArrayList<>();
            String first = probes.get(0).get(0);
            columns.add(Map.entry("Time", new double[] {snapshot.time()}));
            if (position) {
                snapshot.probePosition(first).ifPresent(at -> columns.add(Map.entry("Coordinate", at)));
            }
            for (int c = 0; c < titles.size(); c++) {
                columns.add(Map.entry(titles.get(c), sum(snapshot, probes.get(c))));
            }
            if (area && snapshot.probeArea(first) > 0) {
                columns.add(Map.entry("SurfaceArea", new double[] {snapshot.probeArea(first)}));
            }
            return columns;
        }

        private static double[] sum(Snapshot snapshot, List<String> names) {
            return names.stream()
                    .map(name -> snapshot.probe(name)
                            .orElseThrow(() -> new SetupException(
                                    LogProvider.SOURCES,
                                    "no probe is called '" + name + "'; add [probes." + name + "], or name another")))
                    .reduce((a, b) -> IntStream.range(0, Math.min(a.length, b.length))
                            .mapToDouble(c -> a[c] + b[c])
                            .toArray())
                    .orElseThrow();
        }
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
