package dev.waveloom.core.internal.engine.convergence;

import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.core.internal.config.CaseKeys.Measure;
import dev.waveloom.core.internal.config.CaseSettings;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.run.IterationReport;
import dev.waveloom.run.Reason;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A window has converged when every sample of every measured field has
 *
 * <pre>‖new − old‖ ≤ absolute + relative·‖new‖ + 10⁻¹³·peak.</pre>
 *
 * For an iterated field, new and old are H(x) and x; for another, this iteration's output and the one before. The last
 * term keeps a field that passes through zero from asking for less than round-off. A {@link Runaway} does not pass.
 */
@Singleton
public final class ConvergenceMonitor {
    /** The share of a field's peak below which a change is round-off. */
    public static final double FLOOR = 1e-13;

    /** Growth of the residual past which no method recovers, since the solution is lost in the round-off of x. */
    private static final double BLOW_UP = 1e30;

    private record Report(int window, int iteration, List<Residual> residuals) implements IterationReport {}

    private final List<CoupledField> fields;
    private final Set<String> iterated;
    private final CaseSettings.Coupling coupling;
    private final boolean iterates;
    private final StepChangeDetector grids;
    private final Remedies advice;

    /** If x itself is not measured, a first output that equals the last window's proves nothing. */
    private final int leastIterations;

    /** The whole iterations at the window's present size, each with a change for every reported field. */
    private final List<List<FieldResidual>> history = new ArrayList<>();

    private TimeWindow window = new TimeWindow(0, 0, 1, 1);
    private int iterations;
    private int effort;
    private Optional<String> rejection = Optional.empty();

    @Inject
    ConvergenceMonitor(List<CoupledField> fields, CaseSettings settings) {
        this.fields = fields;
        this.iterated = fields.stream()
                .filter(CoupledField::isIterated)
                .map(CoupledField::name)
                .collect(Collectors.toSet());
        this.coupling = settings.coupling();
        this.iterates = settings.iterates();
        this.advice = new Remedies(settings);
        this.grids = new StepChangeDetector(fields);
        this.leastIterations = fields.stream().anyMatch(field -> field.isIterated() && isMeasured(field)) ? 1 : 2;
    }

    /** The number of the iteration under way, or 0 between windows. */
    public int iteration(TimeWindow current) {
        return current.number() == window.number() ? iterations + 1 : 0;
    }

    public void begin(TimeWindow span) {
        iterations = span.number() == window.number() ? iterations : 0;
        window = span;
        effort = 0;
        history.clear();
    }

    /** Counts and measures an iteration. */
    public IterationReport measure(Iteration iteration) {
        List<FieldResidual> changes = new ArrayList<>();
        Iterator<Layout.Field> parts = iteration.layout().fields().iterator();
        for (CoupledField field : fields) {
            int first =
                    coupling.measure() == Measure.WINDOW_END ? field.written().count() - 1 : 0;
            if (field.isIterated()) {
                List<Layout.Block> blocks = parts.next().blocks();
                double[] norms = new double[blocks.size()];
                blocks.forEach(block -> norms[block.index() - blocks.get(0).index()] = iteration.residualNorm(block));
                changes.add(worst(field, norms, first));
            } else if (iterates && isMeasured(field)) {
                changes.add(worst(field, field.changes(first, window), first));
            }
        }
        history.add(changes);
        grids.note(history.size());
        rejection = Optional.empty();
        IterationReport report = count(changes);
        if (!isOver()) {
            fields.stream()
                    .filter(field -> !field.isIterated() && isMeasured(field))
                    .forEach(CoupledField::remember);
        }
        return report;
    }

    /** Counts an iteration that a solver broke off. */
    public IterationReport skip(String why) {
        rejection = Optional.of(why);
        return count(List.of());
    }

    public boolean isOver() {
        return !iterates || hasConverged() || hasBlownUp() || effort >= coupling.maxIterations();
    }

    /** How the window ended, once it {@link #isOver}. */
    public WindowOutcome outcome() {
        if (rejection.isPresent() && history.isEmpty()) {
            return outcome(Reason.REJECTED);
        }
        if (!iterates || hasConverged()) {
            return outcome(coupling.scheme().isImplicit() ? Reason.CONVERGED : Reason.EXPLICIT);
        }
        return outcome(
                hasBlownUp() || runaway().isPresent() ? Reason.DIVERGING : new FailureDiagnosis(history).reason());
    }

    public WindowOutcome outcome(Reason reason) {
        String explanation = "";
        if (reason == Reason.REJECTED) {
            explanation = rejection.orElseThrow() + ". There was no other input to try. " + advice.on(reason, false);
        } else if (!reason.isSuccess()) {
            FailureDiagnosis diagnosis = new FailureDiagnosis(history);
            explanation = runaway().map(field -> field.describe(effort)).orElse(diagnosis.describe(reason, effort))
                    + " " + advice.on(reason, diagnosis.cameClose())
                    + (reason == Reason.DIVERGING ? "" : grids.advice(history.size()))
                    + rejection.map(why -> " At last, " + why).orElse("");
        }
        double residual = history.isEmpty() ? Double.NaN : 0;
        for (FieldResidual change : latest()) {
            residual = change.isMeasured() ? Math.max(residual, change.relative()) : residual;
        }
        return new WindowOutcome(window, iterations, effort, reason, residual, rejection.isEmpty(), explanation, false);
    }

    private IterationReport count(List<FieldResidual> changes) {
        effort++;
        return new Report(window.number(), ++iterations, List.copyOf(changes));
    }

    private List<FieldResidual> latest() {
        return history.isEmpty() ? List.of() : history.get(history.size() - 1);
    }

    private boolean hasConverged() {
        return passes() && runaway().isEmpty();
    }

    private boolean passes() {
        boolean passes = rejection.isEmpty() && history.size() >= leastIterations;
        for (FieldResidual change : latest()) {
            passes &= change.passes();
        }
        return passes;
    }

    private Optional<Runaway> runaway() {
        return history.size() > 1 && passes() ? Runaway.between(history.get(0), latest(), iterated) : Optional.empty();
    }

    /** Against the second iteration too, since a field that starts at rest may have no change in the first. */
    private boolean hasBlownUp() {
        for (int f = 0; history.size() > 2 && f < latest().size(); f++) {
            double early = Math.max(
                    history.get(0).get(f).absolute(), history.get(1).get(f).absolute());
            if (early > 0
                    && latest().get(f).absolute() > BLOW_UP * early
                    && !latest().get(f).passes()) {
                return true;
            }
        }
        return false;
    }

    private static FieldResidual worst(CoupledField field, double[] changes, int first) {
        Optional<CaseSettings.Tolerance> tolerance = field.settings().tolerance();
        FieldResidual worst = new FieldResidual(field.name(), 0, 0, 0);
        for (int k = first; k < changes.length; k++) {
            double norm = field.norm(k);
            double limit = tolerance.isEmpty()
                    ? Double.POSITIVE_INFINITY
                    : tolerance.get().absolute() + tolerance.get().relative() * norm + FLOOR * field.peak();
            FieldResidual change = new FieldResidual(field.name(), changes[k], norm, limit);
            worst = change.excess() >= worst.excess() ? change : worst;
        }
        return worst;
    }

    private static boolean isMeasured(CoupledField field) {
        return field.settings().tolerance().isPresent();
    }
}
