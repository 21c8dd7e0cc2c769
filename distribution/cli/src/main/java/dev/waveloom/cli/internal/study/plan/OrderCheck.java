package dev.waveloom.cli.internal.study.plan;

import dev.waveloom.cli.internal.study.file.Study;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.input.internal.Problem;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import java.util.List;

/** Finds, before anything runs, why a run could not have the error that {@code [order]} asks for. */
final class OrderCheck {
    private OrderCheck() {}

    static List<Problem> ofMetrics(Study study, CaseSettings run) {
        List<String> solvers = run.names("solvers");
        return study.metrics().stream()
                .filter(metric -> metric.startsWith("solvers.") || !metric.contains("."))
                .filter(metric -> solvers.stream().noneMatch(name -> metric.startsWith("solvers." + name + ".")))
                .map(metric -> order(study)
                        .problem(
                                "metrics",
                                "'" + metric + "' is no solver's metric; write solvers.NAME.METRIC, with a NAME from "
                                        + Words.quoted(solvers)))
                .toList();
    }

    static List<Problem> ofReference(Study study, CaseSettings run, CaseSettings reference) {
        String field = study.reference().orElseThrow().field();
        List<String> fields = run.names("fields");
        if (!fields.contains(field)) {
            return List.of(order(study)
                    .problem("field", "no field is called '" + field + "'; " + Spelling.remedy(field, fields)));
        }
        if (!covers(reference.time(), run.time())) {
            return List.of(order(study)
                    .problem(
                            "reference",
                            "the reference run needs a window end at each of the run's; give it the same start, no"
                                    + " earlier end, and a window that divides "
                                    + Words.exact(run.time().window())));
        }
        return List.of();
    }

    /** Where windows adapt, only the results can tell. */
    private static boolean covers(CaseSettings.Time fine, CaseSettings.Time coarse) {
        if (fine.minWindow() != fine.maxWindow() || coarse.minWindow() != coarse.maxWindow()) {
            return true;
        }
        boolean several = coarse.start() + coarse.window() < coarse.end();
        return fine.end() >= coarse.end()
                && (fine.end() == coarse.end() || isMultiple(coarse.end() - fine.start(), fine.window()))
                && (!several
                        || (isMultiple(coarse.window(), fine.window())
                                && isMultiple(coarse.start() - fine.start(), fine.window())));
    }

    private static boolean isMultiple(double span, double window) {
        double ratio = span / window;
        return ratio >= 0 && Math.abs(ratio - Math.rint(ratio)) <= 1e-9 * ratio;
    }

    private static Section order(Study study) {
        return study.root().child("order");
    }
}
