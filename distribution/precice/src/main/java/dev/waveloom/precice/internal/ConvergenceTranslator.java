package dev.waveloom.precice.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The convergence measures and iteration limits of an implicit scheme, as a stopping test. */
final class ConvergenceTranslator {
    private static final int MAX_ITERATIONS = 1_000_000;

    private record Tolerance(double relative, double absolute) {
        void write(CaseFileBuilder text) {
            text.set("tolerance", relative == 1 ? Math.nextDown(1.0) : relative);
            if (absolute > 0) {
                text.set("absolute-tolerance", absolute);
            }
        }
    }

    private final XmlElement scheme;
    private final ImportWarnings notes;
    private final List<XmlElement> measures;
    private final Map<FieldRoute, Tolerance> tolerances = new HashMap<>();

    ConvergenceTranslator(XmlElement scheme, List<FieldRoute> routes, ImportWarnings notes) {
        this.scheme = scheme;
        this.notes = notes;
        this.measures = scheme.all(
                "relative-convergence-measure",
                "absolute-convergence-measure",
                "absolute-or-relative-convergence-measure",
                "residual-relative-convergence-measure");
        measures.forEach(measure -> add(measure, routes));
        if (tolerances.isEmpty()) {
            notes.add(
                    scheme,
                    "a case cannot iterate without a convergence measure, so every field is measured at the default"
                            + " tolerance; if max-iterations do not meet it, the run goes on and ends with status 3");
        }
        scheme.optional("min-iterations")
                .filter(least -> least.whole("value", 1) > 1)
                .ifPresent(least -> notes.add(least, "left out; a window ends as soon as it has converged"));
    }

    /** The keys of {@code [coupling]}. */
    void write(CaseFileBuilder text) {
        shared().ifPresent(tolerance -> tolerance.write(text));
        text.set("measure", "window-end", ConfigTranslator.DELETE + " to test every sample");
        Optional<Integer> most = scheme.optional("max-iterations").map(tag -> tag.whole("value", 1));
        text.set(
                "max-iterations",
                Math.min(most.orElse(MAX_ITERATIONS), MAX_ITERATIONS),
                most.isPresent() ? "" : ConfigTranslator.DELETE + " to give up after 100");
        long strict = measures.stream().filter(tag -> tag.flag("strict", false)).count();
        if (strict == 0) {
            text.set("on-failure", "continue", ConfigTranslator.DELETE + " to stop at a window that does not converge");
        } else {
            text.set("on-failure", "stop");
            if (strict < measures.size()) {
                notes.add(scheme, "one measure is strict, so all are: any that fails stops the run");
            }
        }
    }

    /** The keys of one field. */
    void write(FieldRoute route, CaseFileBuilder text) {
        Tolerance own = tolerances.get(route);
        if (own == null && !tolerances.isEmpty()) {
            text.set("measured", false, ConfigTranslator.DELETE + " to test this field too");
        } else if (own != null && shared().isEmpty()) {
            own.write(text);
        }
    }

    private Optional<Tolerance> shared() {
        List<Tolerance> distinct = tolerances.values().stream().distinct().toList();
        return distinct.size() == 1 ? Optional.of(distinct.get(0)) : Optional.empty();
    }

    private void add(XmlElement measure, List<FieldRoute> routes) {
        String data = measure.text("data");
        String mesh = measure.text("mesh");
        Tolerance tolerance = tolerance(measure);
        if (measure.flag("suffices", false) && measures.size() > 1) {
            notes.add(measure, "suffices is left out; every measure must be met, which may take more iterations");
        }
        List<FieldRoute> measured =
                routes.stream().filter(route -> route.carries(data, mesh)).toList();
        if (measured.isEmpty()) {
            notes.add(measure, "left out, since no field carries '" + data + "' on '" + mesh + "'");
        }
        for (FieldRoute route : measured) {
            tolerances.merge(route, tolerance, (earlier, later) -> join(earlier, later, measure));
            if (!route.written().mesh().equals(mesh)) {
                notes.add(
                        measure,
                        "'" + data + "' is measured before its mapping, on '"
                                + route.written().mesh() + "'");
            }
        }
    }

    private Tolerance tolerance(XmlElement measure) {
        return switch (measure.kind()) {
            case "absolute-convergence-measure" -> new Tolerance(0, measure.positive("limit"));
            case "absolute-or-relative-convergence-measure" -> {
                notes.add(measure, "the two limits add up, which allows at most twice the larger");
                yield new Tolerance(measure.share("rel-limit"), measure.positive("abs-limit"));
            }
            case "residual-relative-convergence-measure" -> {
                notes.add(
                        measure,
                        "the limit is taken relative to the field's norm, not to the window's first residual; that is"
                                + " usually looser, so consider a smaller tolerance");
                yield new Tolerance(measure.share("limit"), 0);
            }
            default -> new Tolerance(measure.share("limit"), 0);
        };
    }

    /** Both must hold. One tolerance can say so only if it is the stricter in both of its parts. */
    private Tolerance join(Tolerance earlier, Tolerance later, XmlElement measure) {
        if (later.relative <= earlier.relative && later.absolute <= earlier.absolute) {
            return later;
        }
        if (later.relative < earlier.relative || later.absolute < earlier.absolute) {
            notes.add(
                    measure, "left out, since a field has one measure and '" + measure.text("data") + "' has another");
        }
        return earlier;
    }
}
