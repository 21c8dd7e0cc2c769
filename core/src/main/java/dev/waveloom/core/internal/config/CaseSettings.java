package dev.waveloom.core.internal.config;

import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.PredictorProvider;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import dev.waveloom.api.interpolation.InterpolatorProvider;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.api.output.ResultWriterProvider;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.api.window.WindowControllerProvider;
import dev.waveloom.core.internal.config.CaseKeys.Constraint;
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
     * @param minPlanned the least size of a window that follows a hard one; only a failure leads below it
     */
    public record Time(
            double start,
            double end,
            double window,
            double minWindow,
            double maxWindow,
            int targetIterations,
            double minPlanned) {}

    /** The scheme, and when a window ends. */
    public record Coupling(Scheme scheme, Measure measure, int minIterations, int maxIterations, OnFailure onFailure) {}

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
            Optional<PluginSettings<MappingProvider>> mapping,
            Constraint constraint) {}

    /** One {@code [probes.NAME]}. */
    public record Probe(String name, Section section, String field, List<Double> at) {}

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

    /** Whether a solver reads a field before this iteration has written it, and so sees x. */
    public boolean readsGuess(Field field, End reader) {
        List<String> order = solvers.stream().map(Solver::name).toList();
        return coupling.scheme.isParallel() || order.indexOf(reader.solver) <= order.indexOf(field.from.solver);
    }

    /** Whether a field is part of x. This follows from the order, so a user cannot pick the wrong ones. */
    public boolean isIterated(Field field) {
        return field.to.stream().anyMatch(reader -> readsGuess(field, reader));
    }

    /** Whether windows are iterated: the scheme is implicit, and some data flows against the order. */
    public boolean iterates() {
        return coupling.scheme.isImplicit() && fields.stream().anyMatch(this::isIterated);
    }
}
