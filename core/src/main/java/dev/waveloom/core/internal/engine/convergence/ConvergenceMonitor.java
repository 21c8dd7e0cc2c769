package dev.waveloom.core.internal.engine.convergence;

import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.FieldIterate;
import dev.waveloom.api.convergence.Iterate;
import dev.waveloom.api.convergence.Measurement;
import dev.waveloom.api.convergence.Verdict;
import dev.waveloom.core.internal.engine.Guarded;
import dev.waveloom.core.internal.engine.TimeWindow;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.Norms;
import dev.waveloom.core.internal.engine.window.WindowOutcome;
import dev.waveloom.run.IterationReport;
import dev.waveloom.run.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Counts a window's iterations, has the criterion assess each, and says when and how the iteration ends. */
public final class ConvergenceMonitor {
    private static final Assessment NONE = Assessment.of(Verdict.CONTINUE, List.of());

    private record Report(int window, int iteration, List<Residual> residuals) implements IterationReport {}

    private record LentIterate(
            int number,
            boolean isRepeatable,
            int iterationsLeft,
            boolean isProbe,
            Layout layout,
            List<FieldIterate> fields)
            implements Iterate {}

    private final List<MonitoredField> fields;
    private final Guarded<ConvergenceCriterion> criterion;
    private final IterationRules rules;
    private final Remedies remedies;
    private final StepChangeDetector steps;

    /** The whole iterations at the window's present size, each with a residual for every monitored field. */
    private final List<List<FieldResidual>> history = new ArrayList<>();

    private TimeWindow window = TimeWindow.NONE;
    private int iterations;
    private int iterationsAtSize;
    private Optional<String> rejection = Optional.empty();
    private Assessment assessment = NONE;

    public ConvergenceMonitor(
            List<CoupledField> fields,
            Guarded<ConvergenceCriterion> criterion,
            IterationRules rules,
            Remedies remedies) {
        this.fields = fields.stream()
                .filter(field -> field.isIterated() || (rules.iterates() && field.isMeasured()))
                .map(field -> new MonitoredField(field, rules.windowEndOnly()))
                .toList();
        this.criterion = criterion;
        this.rules = rules;
        this.remedies = remedies;
        this.steps = new StepChangeDetector(fields);
    }

    /** The number of the iteration under way, or 0 between windows. */
    public int iterationIn(TimeWindow current) {
        return current.number() == window.number() ? iterations + 1 : 0;
    }

    /** A window begins, or begins again at another size. */
    public void beginWindow(TimeWindow next) {
        iterations = next.number() == window.number() ? iterations : 0;
        window = next;
        iterationsAtSize = 0;
        history.clear();
        assessment = NONE;
        fields.forEach(field -> field.beginWindow(next));
        criterion.run(ConvergenceCriterion::beginWindow);
    }

    /** Counts and assesses an iteration. */
    public IterationReport assess(Iteration iteration) {
        if (fields.stream().anyMatch(MonitoredField::hasMoved)) {
            forget();
            beginWindow(window); // Fields move only in a window's first pass.
        }
        fields.forEach(field -> field.update(iteration));
        Iterate iterate = new LentIterate(
                history.size() + 1,
                rules.iterates(),
                rules.maxIterations() - iterationsAtSize - 1,
                probe().isPresent(),
                iteration.layout(),
                List.copyOf(fields));
        assessment = checked(criterion.call(plugin -> plugin.assess(iterate)), iteration.layout());
        List<FieldResidual> residuals = fields.stream().map(this::residual).toList();
        history.add(residuals);
        steps.note(history.size());
        rejection = Optional.empty();
        IterationReport report = count(residuals);
        if (!isOver()) {
            fields.forEach(MonitoredField::keepOutput);
        }
        return report;
    }

    /** Counts an iteration that a solver broke off. */
    public IterationReport skip(String why) {
        rejection = Optional.of(why);
        assessment = NONE;
        return count(List.of());
    }

    /** The x for the next iteration, if the criterion asks for one. */
    public Optional<double[]> probe() {
        return assessment.probe();
    }

    public boolean isOver() {
        return !rules.iterates()
                || (assessment.verdict().accepts() && history.size() >= rules.minIterations())
                || FailureDiagnosis.hasBlownUp(history)
                || iterationsAtSize >= rules.maxIterations();
    }

    /** How the window ended, once it {@link #isOver}. */
    public WindowOutcome outcome() {
        if (rejection.isPresent() && history.isEmpty()) {
            return outcome(Reason.REJECTED);
        }
        if (!rules.iterates()) {
            return outcome(rules.implicit() ? Reason.CONVERGED : Reason.EXPLICIT);
        }
        return outcome(
                switch (assessment.verdict()) {
                    case CONVERGED -> Reason.CONVERGED;
                    case NOISE -> Reason.NOISE;
                    case FIXED -> Reason.FIXED;
                    case DIVERGING -> Reason.DIVERGING;
                    case CONTINUE -> new FailureDiagnosis(history).reason();
                });
    }

    /** The outcome of a window that ends for a given reason. */
    public WindowOutcome outcome(Reason reason) {
        double residual = history.isEmpty() ? Double.NaN : 0;
        double error = Double.NaN;
        for (FieldResidual field : history.isEmpty() ? List.<FieldResidual>of() : history.get(history.size() - 1)) {
            if (field.isMeasured()) {
                residual = Math.max(residual, field.relative());
                error = Double.isNaN(error) || field.relativeError() > error ? field.relativeError() : error;
            }
        }
        String explanation = reason.isSuccess() ? "" : explain(reason);
        return new WindowOutcome(
                window,
                iterations,
                iterationsAtSize,
                reason,
                residual,
                error,
                rejection.isEmpty() && !assessment.stopsOnFailure(),
                explanation,
                false);
    }

    public void endWindow(boolean converged) {
        criterion.run(plugin -> plugin.endWindow(converged));
    }

    public void abandonWindow() {
        criterion.run(ConvergenceCriterion::abandonWindow);
    }

    /** Starts the criterion afresh, before a window begins. */
    public void forget() {
        criterion.renew();
    }

    private String explain(Reason reason) {
        if (reason == Reason.REJECTED) {
            return rejection.orElseThrow() + ". There was no other input to try. " + remedies.after(reason, false);
        }
        FailureDiagnosis diagnosis = new FailureDiagnosis(history);
        boolean isExplained = !assessment.explanation().isEmpty();
        // An error that is too large at the least residual is not mended by a looser tolerance.
        boolean hasEstimate = assessment.measurements().stream().anyMatch(found -> found.absoluteError() > 0);
        String remedy = isExplained && hasEstimate && (reason == Reason.ROUND_OFF || reason == Reason.STAGNATED)
                ? remedies.after(Reason.STAGNATED, false)
                : remedies.after(reason, diagnosis.cameClose());
        return (isExplained ? assessment.explanation() : diagnosis.describe(reason, iterationsAtSize))
                + " " + remedy
                + (reason == Reason.DIVERGING ? "" : steps.advice(history.size()))
                + rejection.map(why -> " In the last iteration, " + why).orElse("");
    }

    private FieldResidual residual(MonitoredField field) {
        for (Measurement found : assessment.measurements()) {
            if (found.field().equals(field.name()) && found.sample() < field.count()) {
                return FieldResidual.of(field, found);
            }
        }
        return FieldResidual.of(field, field.largestChange());
    }

    private Assessment checked(@Nullable Assessment given, Layout layout) {
        if (given == null) {
            throw criterion.failure("it returned null");
        }
        if (given.probe()
                .filter(x -> x.length != layout.size() || Norms.firstNonFinite(x) >= 0)
                .isPresent()) {
            throw criterion.failure("it asked for a probe that is not " + layout.size() + " finite values");
        }
        return given;
    }

    private IterationReport count(List<FieldResidual> residuals) {
        iterationsAtSize++;
        return new Report(window.number(), ++iterations, List.copyOf(residuals));
    }
}
