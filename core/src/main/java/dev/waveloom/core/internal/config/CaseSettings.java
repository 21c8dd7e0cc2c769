package dev.waveloom.core.internal.config;

import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.PredictorProvider;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import dev.waveloom.api.interpolation.InterpolatorProvider;
import dev.waveloom.api.output.ResultWriterProvider;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.api.window.WindowControllerProvider;
import dev.waveloom.core.internal.config.CaseKeys.Measure;
import dev.waveloom.core.internal.config.CaseKeys.Scheme;
import dev.waveloom.core.internal.engine.data.Bounds;
import dev.waveloom.core.internal.engine.window.OnFailure;
import dev.waveloom.input.internal.Section;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The checked settings of one coupled simulation. While the file has problems, the parts at fault are left out or hold
 * stand-ins, so that the rest can still be checked; such a case is never run.
 *
 * @param solvers in the order of their calls
 * @param resolved the case file with its defaults filled in and its paths absolute, as plain maps and lists
 */
public record CaseSettings(
        Time time,
        Coupling coupling,
        SchemePlan schemes,
        List<Solver> solvers,
        List<Field> fields,
        PluginSettings<AcceleratorProvider> accelerator,
        PluginSettings<PredictorProvider> predictor,
        PluginSettings<ConvergenceCriterionProvider> criterion,
        PluginSettings<WindowControllerProvider> controller,
        List<Probe> probes,
        Output output,
        Map<String, Object> resolved) {

    /**
     * The time span and the sizes that a window may have.
     *
     * @param count the number of windows after which the run ends at the latest
     * @param leader the solver whose steps are the windows; all sizes are then infinite
     * @param minPlanned the least size of a window that follows a hard one; only a failure leads below it
     */
    public record Time(
            double start,
            double end,
            int count,
            Optional<String> leader,
            double window,
            double minWindow,
            double maxWindow,
            int targetIterations,
            double minPlanned) {}

    /** The scheme, and when a window ends. */
    public record Coupling(
            Scheme scheme,
            Measure measure,
            int minIterations,
            int maxIterations,
            OnFailure onFailure,
            boolean resetOnRemesh) {}

    /** One {@code [solvers.NAME]}. */
    public record Solver(String name, PluginSettings<SolverProvider> choice) {}

    /** One end of a field: a solver, its name for the field, and its mesh if the case names one. */
    public record End(String solver, String port, Optional<String> mesh) {}

    /** The tolerances that the convergence criterion is given. */
    public record Tolerance(double relative, double absolute) {}

    /**
     * One {@code [fields.NAME]}.
     *
     * @param tolerance none for a field that is not measured
     * @param exchange the end on whose mesh it is exchanged: the writer, a reader, or a mesh that the case names
     * @param summed whether it may share a reader's input with other fields, which are then added
     */
    public record Field(
            String name,
            Section section,
            End from,
            List<End> to,
            Optional<Boolean> vector,
            boolean initialized,
            Optional<Tolerance> tolerance,
            Bounds bounds,
            PluginSettings<InterpolatorProvider> interpolation,
            FieldLeg write,
            End exchange,
            FieldLeg read,
            double scale,
            double offset,
            boolean summed,
            boolean increments) {
        public boolean isRescaled() {
            return scale != 1 || offset != 0;
        }
    }

    /**
     * One {@code [probes.NAME]}.
     *
     * @param solver the one on whose mesh it lies, if not on the one that the field is exchanged on
     */
    public record Probe(
            String name,
            Section section,
            String field,
            Optional<String> solver,
            Optional<List<Double>> at,
            boolean interpolates,
            Optional<CaseKeys.Integral> integral) {
        public boolean needsCells() {
            return interpolates
                    || integral.filter(kind -> kind != CaseKeys.Integral.SUM).isPresent();
        }
    }

    /** The optional result files: the writers by name, and the restart files. */
    public record Output(Map<String, PluginSettings<ResultWriterProvider>> writers, Optional<Integer> restartEvery) {}

    /** The names of the tables under {@code solvers} or {@code fields}, in the file's order, those at fault too. */
    public List<String> names(String group) {
        return resolved.get(group) instanceof Map<?, ?> tables
                ? tables.keySet().stream().map(String::valueOf).toList()
                : List.of();
    }

    /** Whether a solver is an outside program. */
    public boolean isProgram(String solver) {
        return solvers.stream()
                .filter(candidate -> candidate.name.equals(solver))
                .flatMap(candidate -> candidate.choice.installed().stream())
                .anyMatch(installed -> installed.ask(SolverProvider::startsProgram));
    }

    /** Whether no field was left out for its problems. */
    public boolean hasAllFields() {
        return !fields.isEmpty() && fields.size() == names("fields").size();
    }

    /** Whether a field is part of x. */
    public boolean isIterated(Field field) {
        return schemes.isIterated(field);
    }

    /** Whether windows are iterated: the scheme is implicit, and some data flows against the order. */
    public boolean iterates() {
        return coupling.scheme.isImplicit() && fields.stream().anyMatch(this::isIterated);
    }
}
