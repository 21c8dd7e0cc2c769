package dev.waveloom.table.internal;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.Binding;
import dev.waveloom.api.solver.CouplingPoint;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Unit;
import dev.waveloom.api.solver.Window;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Plays a table. Its jumps are events; so are its kinks, unless the rows are denser than the windows. */
final class TableSolver implements Solver {
    enum Outside {
        FAIL,
        HOLD
    }

    private static final Map<String, Double> TIME_UNITS = Map.of(
            "", 1.0, "s", 1.0, "sec", 1.0, "seconds", 1.0, "ms", 1e-3, "min", 60.0, "minutes", 60.0, "h", 3600.0,
            "hours", 3600.0);

    /** A unit that is not set apart in brackets, as in time_ms, t/min or time(h). Those that are not known are refused. */
    private static final Pattern TIME_SUFFIX = Pattern.compile(
            "(?i)(?:^|[\\s_/(])([mnuµμ]s|h|hrs?|d|(?:[mnu]|milli|micro|nano)sec(?:ond)?s?|min(?:ute)?s?|hours?|days?)\\)?$");

    /** The share of a column's range by which its rows may lie off the line between two samples. */
    private static final double MAX_DEPARTURE = 0.05;

    private final SolverContext context;
    private final int steps;
    private final double[] times;
    private final Map<Port, Series> outputs = new LinkedHashMap<>();
    private final double[] breaks;
    private final Set<Port> undersampled = new HashSet<>();
    private double now;
    private double end;

    private final double window;

    /** Whether the outputs have taken on the values after an event at the present time. */
    private boolean handled = true;

    TableSolver(SolverContext context, CsvTable table) {
        this.context = context;
        this.steps = context.options().get(TableProvider.STEPS);
        this.now = context.startTime();
        this.window = context.windowSize().orElse(0);
        this.times = times(table, context.options().find(TableProvider.TIME));
        context.outputs().stream().map(Binding::name).distinct().forEach(name -> {
            CsvTable.Column column = column(table, name);
            Port port = Port.output(name, Mesh.signal(1));
            outputs.put(
                    column.unit().isEmpty() ? port : port.withUnit(Unit.named(column.unit())),
                    new Series(times, table.values(column), context.options().get(TableProvider.INTERPOLATION)));
        });
        double straight = window / 2;
        this.breaks = outputs.values().stream()
                .flatMapToDouble(series -> series.breaks(straight))
                .sorted()
                .toArray();
        context.endTime().ifPresent(this::checkCovered);
        checkCovered(now);
    }

    @Override
    public List<Port> ports() {
        return List.copyOf(outputs.keySet());
    }

    @Override
    public OptionalInt steps() {
        return OptionalInt.of(steps);
    }

    @Override
    public void startValues(StartValues values) {
        writeAfterEvent(values::write);
    }

    @Override
    public void updateOutputs(CouplingPoint point) {
        writeAfterEvent(point::write);
    }

    @Override
    public boolean handleEvents(CouplingPoint point) {
        boolean due = !handled && Series.firstAfter(breaks, now - slack()) < Series.firstAfter(breaks, now + slack());
        handled = true;
        return due;
    }

    @Override
    public OptionalDouble nextEventTime() {
        return Arrays.stream(breaks, Series.firstAfter(breaks, now + slack()), breaks.length)
                .findFirst();
    }

    @Override
    public void advance(Window pass) {
        end = pass.end();
        checkCovered(end);
        for (int k = 1; k <= steps; k++) {
            double time = pass.time(k, steps);
            double side = time - Math.min(slack() + 2e-9 * pass.size(), pass.size() / (2 * steps));
            outputs.forEach((port, series) -> pass.write(port, time, new double[] {series.at(time, side)}));
        }
    }

    @Override
    public void reject() {}

    @Override
    public void accept() {
        outputs.forEach(this::checkSampled);
        now = end;
        handled = false;
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        state.putDouble("time", now);
    }

    @Override
    public void load(StateReader state) {
        now = state.getDouble("time");
    }

    private void writeAfterEvent(BiConsumer<Port, double[]> writer) {
        outputs.forEach((port, series) -> writer.accept(port, new double[] {series.at(now, now + slack())}));
    }

    private double slack() {
        return 2e-9 * window + 8 * Math.ulp(Math.max(Math.abs(now), window));
    }

    private void checkSampled(Port port, Series series) {
        double size = (end - now) / steps;
        for (int k = 0; k < steps && size > 4 * slack(); k++) {
            double from = now + k * size;
            if (series.departure(from + slack(), from + size - slack()) > MAX_DEPARTURE * series.range()
                    && undersampled.add(port)) {
                context.warn("the column '" + port.name() + "' changes too fast for its samples, first after t = "
                        + Words.exact(now) + ", so that its readers miss some of it; use a smaller time.window, or more"
                        + " 'steps'");
            }
        }
    }

    private void checkCovered(double time) {
        if (context.options().get(TableProvider.OUTSIDE) == Outside.FAIL
                && (time < times[0] - slack() || time > times[times.length - 1] + slack())) {
            throw new SetupException(
                    TableProvider.FILE,
                    "its rows reach from t = " + Words.exact(times[0]) + " to " + Words.exact(times[times.length - 1])
                            + ", and the run needs t = " + Words.exact(time) + "; add rows, or set outside = \"hold\"");
        }
    }

    private static double[] times(CsvTable table, Optional<String> name) {
        CsvTable.Column column = name.map(given -> column(table, given))
                .orElseGet(() -> table.columns().stream()
                        .filter(candidate -> candidate.name().matches("t|(?i:time)"))
                        .findFirst()
                        .orElse(table.columns().get(0)));
        String label = column.unit();
        Matcher suffix = TIME_SUFFIX.matcher(column.name());
        if (label.isEmpty() && suffix.find()) {
            label = suffix.group(1);
        }
        Double unit = TIME_UNITS.get(label.toLowerCase(Locale.ROOT));
        if (unit == null) {
            throw table.problem(0, column, "times must be in s, ms, min or h, not in " + label);
        }
        double[] times =
                Arrays.stream(table.values(column)).map(time -> time * unit).toArray();
        for (int k = 1; k < times.length; k++) {
            if (times[k] < times[k - 1]) {
                throw table.problem(k, column, "this time is earlier than the one above it; sort the rows");
            }
        }
        return times;
    }

    private static CsvTable.Column column(CsvTable table, String name) {
        List<CsvTable.Column> found = table.columns().stream()
                .filter(column -> column.name().equals(name))
                .toList();
        if (found.isEmpty()) {
            List<CsvTable.Column> alike = table.columns().stream()
                    .filter(column -> column.name().equalsIgnoreCase(name))
                    .toList();
            // T is no t, nor is P a p, so only a word may differ in its letter case.
            if (alike.size() == 1 && name.length() > 2) {
                return alike.get(0);
            }
        }
        if (found.size() != 1) {
            throw new SetupException(
                    TableProvider.FILE,
                    found.isEmpty()
                            ? "it has no column '" + name + "'; "
                                    + Spelling.remedy(
                                            name,
                                            table.columns().stream()
                                                    .map(CsvTable.Column::name)
                                                    .toList())
                            : "it has several columns '" + name + "'; give each its own name");
        }
        return found.get(0);
    }
}
