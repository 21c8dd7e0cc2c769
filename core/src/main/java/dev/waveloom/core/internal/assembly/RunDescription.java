package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.plugin.PluginInstance;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** Says what a run will do, beginning with the paper's name for it: WI(steps of each solver; degree), or SC(steps). */
record RunDescription(CaseSettings settings, Map<String, Participant> solvers, List<FieldConnector> fields) {
    /** Enough steps for any degree. */
    private static final int MANY = 1000;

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
                + settings.predictor().type();
    }

    private String describe(FieldConnector wiring) {
        CaseSettings.Field field = wiring.settings();
        int degree = degree(wiring);
        String inTime = degree == 0
                ? "one value per window"
                : hasKnownDegree(wiring) ? "degree " + degree : "degree up to " + degree + ", as its steps allow";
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

    private int degree(FieldConnector wiring) {
        return degree(wiring, steps(wiring.settings().from().solver()).orElse(MANY));
    }

    private boolean hasKnownDegree(FieldConnector wiring) {
        int fewest = wiring.interpolator().orElseThrow().call(Interpolator::minimumSteps);
        return steps(wiring.settings().from().solver()).isPresent() || degree(wiring, fewest) == degree(wiring, MANY);
    }

    private static int degree(FieldConnector wiring, int steps) {
        PluginInstance<Interpolator> interpolator = wiring.interpolator().orElseThrow();
        return interpolator.call(plugin -> plugin.degree(plugin.keepsEverySample() ? steps : 1));
    }

    private OptionalInt steps(String solver) {
        return Objects.requireNonNull(solvers.get(solver)).steps();
    }
}
