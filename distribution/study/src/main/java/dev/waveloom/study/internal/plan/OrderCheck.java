package dev.waveloom.study.internal.plan;

import dev.waveloom.input.internal.Problem;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.Settings;
import dev.waveloom.study.internal.file.StudyDefinition;
import java.util.List;

/** Finds, before anything runs, why a run could not have the error that {@code [order]} asks for. */
final class OrderCheck {
    private OrderCheck() {}

    static List<Problem> ofMetrics(StudyDefinition study, Settings run) {
        List<String> solvers = List.copyOf(run.table("solvers").keySet());
        return study.metrics().stream()
                .filter(metric -> metric.startsWith("solvers.") || !metric.contains("."))
                .filter(metric -> solvers.stream().noneMatch(name -> metric.startsWith("solvers." + name + ".")))
                .map(metric -> order(study)
                        .problem(
                                "metrics",
                                "'" + metric
                                        + "' is not a solver's metric; write solvers.NAME.METRIC, with a NAME from "
                                        + Words.quoted(solvers)))
                .toList();
    }

    static List<Problem> ofReference(StudyDefinition study, Settings run, Settings reference) {
        String field = study.reference().orElseThrow().field();
        List<String> fields = List.copyOf(run.table("fields").keySet());
        if (!fields.contains(field)) {
            return List.of(order(study)
                    .problem("field", "no field is called '" + field + "'; " + Spelling.remedy(field, fields)));
        }
        if (!covers(reference, run)) {
            return List.of(order(study)
                    .problem(
                            "reference",
                            "the reference run needs a window end at each of the run's; give it the same start, no"
                                    + " earlier end, and a window that divides "
                                    + Words.exact(run.window())));
        }
        return List.of();
    }

    /** Where windows adapt, only the results can tell. */
    private static boolean covers(Settings fine, Settings coarse) {
        if (fine.adaptsWindows() || coarse.adaptsWindows()) {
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

    private static Section order(StudyDefinition study) {
        return study.root().child("order");
    }
}
