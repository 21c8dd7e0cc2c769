package dev.waveloom.core.internal.assembly;

import com.google.inject.Inject;
import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.config.FieldLeg;
import dev.waveloom.core.internal.config.SchemePlan;
import dev.waveloom.core.internal.plugin.PluginInstance;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** Says what a run will do, beginning with the paper's name for it: WI(steps of each solver; degree), or SC(steps). */
final class RunDescription {
    /** Enough steps for any degree. */
    private static final int MANY = 1000;

    private final CaseSettings settings;
    private final SolverSetup solvers;
    private final List<FieldConnector> fields;

    @Inject
    RunDescription(CaseSettings settings, SolverSetup solvers, FieldSetup fields) {
        this.settings = settings;
        this.solvers = solvers;
        this.fields = fields.connectors();
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(method() + ", " + scheme(), windows(), iteration()));
        fields.forEach(field -> lines.add(describe(field)));
        return lines;
    }

    private String method() {
        String steps = settings.names("solvers").stream()
                .map(this::steps)
                .map(count -> count.isPresent() ? Integer.toString(count.getAsInt()) : "n")
                .collect(Collectors.joining(","));
        List<Integer> degrees = fields.stream().map(this::degree).distinct().toList();
        if (degrees.equals(List.of(0))) {
            return "SC(" + steps + ")";
        }
        boolean known = fields.stream().allMatch(this::hasKnownDegree);
        return "WI(" + steps + ";"
                + (known ? degrees.stream().map(String::valueOf).collect(Collectors.joining("/")) : "p") + ")";
    }

    private String scheme() {
        return settings.schemes().schemes().stream().map(this::describe).collect(Collectors.joining("; "));
    }

    private String describe(SchemePlan.Scheme scheme) {
        String calls = settings.solvers().stream()
                .filter(solver -> scheme.solvers().contains(solver.name()))
                .sorted(Comparator.comparingInt(solver -> scheme.solvers().indexOf(solver.name())))
                .map(solver -> solver.name() + " (" + solver.choice().type()
                        + (scheme.kind().isImplicit()
                                        && !settings.schemes().cycle().contains(solver.name())
                                ? ", once a window)"
                                : ")"))
                .collect(Collectors.joining(scheme.kind().isParallel() ? " beside " : ", then "));
        return Words.kebab(scheme.kind()) + (scheme.multiple() > 1 ? " every " + scheme.multiple() + " windows" : "")
                + ": " + calls;
    }

    private String windows() {
        CaseSettings.Time time = settings.time();
        String span = "t = " + Words.exact(time.start())
                + (time.end() == Double.MAX_VALUE ? " on" : " to " + Words.exact(time.end()));
        String limit = time.count() == Integer.MAX_VALUE ? "" : ", at most " + time.count() + " of them";
        if (time.leader().isPresent()) {
            return span + " in windows that are the steps of " + time.leader().get() + limit;
        }
        String sizes = time.minPlanned() == time.maxWindow()
                ? ""
                : ", adapting from " + Words.exact(time.minPlanned()) + " to " + Words.exact(time.maxWindow());
        if (time.minWindow() < time.minPlanned()) {
            sizes += ", or down to " + Words.brief(time.minWindow()) + " where one fails";
        }
        return span + " in windows of " + Words.exact(time.window()) + sizes + limit;
    }

    private String iteration() {
        if (!settings.iterates()) {
            return "iterates nothing: each window is crossed once";
        }
        return "iterates "
                + settings.fields().stream()
                        .filter(settings::isIterated)
                        .map(CaseSettings.Field::name)
                        .collect(Collectors.joining(", "))
                + " with the accelerator " + settings.accelerator().type()
                + (settings.time().leader().isPresent()
                        ? ""
                        : " and the predictor " + settings.predictor().type()) + ", until the criterion "
                + settings.criterion().type() + " is met";
    }

    private String describe(FieldConnector connector) {
        CaseSettings.Field field = connector.settings();
        int degree = degree(connector);
        String inTime = degree == 0
                ? "one value per window"
                : hasKnownDegree(connector) ? "degree " + degree : "degree up to " + degree + ", as its steps allow";
        String inSpace = describe(field.write(), " as it is written") + describe(field.read(), "");
        String tolerance = field.tolerance()
                .map(limit -> ", tolerance " + Words.brief(limit.relative())
                        + (limit.absolute() > 0 ? " + " + Words.brief(limit.absolute()) + " absolute" : ""))
                .orElse(", not measured");
        return field.name() + ": " + field.from().solver() + " to "
                + (field.to().isEmpty()
                        ? "the results"
                        : field.to().stream().map(CaseSettings.End::solver).collect(Collectors.joining(" and ")))
                + ", " + inTime + inSpace
                + (settings.iterates() && settings.schemes().isInLoop(field) ? tolerance : "");
    }

    private static String describe(FieldLeg leg, String when) {
        return leg.mapping()
                        .map(mapping -> ", " + Words.kebab(leg.constraint()) + " " + mapping.type() + when)
                        .orElse("")
                + leg.action().map(action -> ", " + Words.kebab(action)).orElse("");
    }

    private int degree(FieldConnector connector) {
        return degree(connector, steps(connector.settings().from().solver()).orElse(MANY));
    }

    private boolean hasKnownDegree(FieldConnector connector) {
        int fewest = connector.interpolator().orElseThrow().call(Interpolator::minimumSteps);
        return steps(connector.settings().from().solver()).isPresent()
                || degree(connector, fewest) == degree(connector, MANY);
    }

    private static int degree(FieldConnector connector, int steps) {
        PluginInstance<Interpolator> interpolator = connector.interpolator().orElseThrow();
        return interpolator.call(plugin -> plugin.degree(plugin.keepsEverySample() ? steps : 1));
    }

    private OptionalInt steps(String solver) {
        return solvers.find(solver).orElseThrow().steps();
    }
}
