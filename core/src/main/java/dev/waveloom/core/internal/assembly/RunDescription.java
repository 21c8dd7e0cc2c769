package dev.waveloom.core.internal.assembly;

import com.google.inject.Inject;
import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.plugin.PluginInstance;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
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
        return Words.kebab(settings.coupling().scheme()) + ": "
                + settings.solvers().stream()
                        .map(solver -> solver.name() + " (" + solver.choice().type() + ")")
                        .collect(
                                Collectors.joining(settings.coupling().scheme().isParallel() ? " beside " : ", then "));
    }

    private String windows() {
        CaseSettings.Time time = settings.time();
        String sizes = time.minPlanned() == time.maxWindow()
                ? ""
                : ", adapting from " + Words.exact(time.minPlanned()) + " to " + Words.exact(time.maxWindow());
        if (time.minWindow() < time.minPlanned()) {
            sizes += ", or down to " + Words.brief(time.minWindow()) + " where one fails";
        }
        return "t = " + Words.exact(time.start()) + " to " + Words.exact(time.end()) + " in windows of "
                + Words.exact(time.window()) + sizes;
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
                + " with the accelerator " + settings.accelerator().type() + " and the predictor "
                + settings.predictor().type() + ", until the criterion "
                + settings.criterion().type() + " is met";
    }

    private String describe(FieldConnector connector) {
        CaseSettings.Field field = connector.settings();
        int degree = degree(connector);
        String inTime = degree == 0
                ? "one value per window"
                : hasKnownDegree(connector) ? "degree " + degree : "degree up to " + degree + ", as its steps allow";
        String inSpace = field.mapping()
                .map(mapping -> ", " + Words.kebab(field.constraint()) + " " + mapping.type())
                .orElse("");
        String tolerance = field.tolerance()
                .map(limit -> ", tolerance " + Words.brief(limit.relative())
                        + (limit.absolute() > 0 ? " + " + Words.brief(limit.absolute()) + " absolute" : ""))
                .orElse(", not measured");
        return field.name() + ": " + field.from().solver() + " to "
                + field.to().stream().map(CaseSettings.End::solver).collect(Collectors.joining(" and ")) + ", " + inTime
                + inSpace + (settings.iterates() ? tolerance : "");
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
