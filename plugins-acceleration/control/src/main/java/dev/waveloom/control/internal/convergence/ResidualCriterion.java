package dev.waveloom.control.internal.convergence;

import dev.waveloom.api.Context;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.Iterate;
import dev.waveloom.api.convergence.Measurement;
import dev.waveloom.api.convergence.Verdict;
import dev.waveloom.control.internal.error.AccuracyMonitor;
import java.util.List;

/**
 * A window has converged when every measured sample of every measured field has
 *
 * <pre>‖new − old‖ ≤ absolute + relative·‖new‖ + 10⁻¹³·peak.</pre>
 *
 * The last term keeps a field that passes through zero from asking for less than round-off. A {@link FalseConvergence}
 * does not pass. The error is estimated too, but only to be reported.
 */
final class ResidualCriterion implements ConvergenceCriterion {
    private final AccuracyMonitor accuracy;
    private List<SampleResidual> first = List.of();

    ResidualCriterion(Context context) {
        accuracy = new AccuracyMonitor(context);
    }

    @Override
    public void beginWindow() {
        accuracy.beginWindow();
    }

    @Override
    public Assessment assess(Iterate iterate) {
        List<SampleResidual> residuals =
                iterate.fields().stream().map(SampleResidual::worstOf).toList();
        List<Measurement> measurements = accuracy.withErrors(
                iterate, residuals.stream().map(SampleResidual::measurement).toList());
        if (iterate.number() == 1) {
            first = residuals;
        }
        // If x itself is not measured, a first output that equals the last window's proves nothing.
        boolean comparable = iterate.number() > 1
                || iterate.fields().stream().anyMatch(field -> field.isIterated() && field.isMeasured());
        if (!comparable || !residuals.stream().allMatch(SampleResidual::passes)) {
            return Assessment.of(Verdict.CONTINUE, measurements);
        }
        return FalseConvergence.between(first, residuals)
                .map(field -> Assessment.of(Verdict.DIVERGING, measurements)
                        .withExplanation(field.describe(iterate.number())))
                .orElseGet(() -> Assessment.of(Verdict.CONVERGED, measurements));
    }

    @Override
    public void endWindow(boolean converged) {
        accuracy.endWindow(converged);
    }

    @Override
    public void abandonWindow() {
        accuracy.abandonWindow();
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        accuracy.save(state);
    }

    @Override
    public void load(StateReader state) {
        accuracy.load(state);
    }

    @Override
    public void close() {
        accuracy.endRun();
    }
}
