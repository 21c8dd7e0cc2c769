package dev.waveloom.control.internal.error;

import dev.waveloom.api.Context;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.Iterate;
import dev.waveloom.api.convergence.Measurement;
import dev.waveloom.api.convergence.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A window has converged when every measured field has
 *
 * <pre>estimated error ≤ absolute + relative · (how far the field moves in the window).</pre>
 *
 * A window that cannot get there is accepted with a warning if its error is small against the field's range.
 */
public final class ErrorCriterion implements ConvergenceCriterion {
    /** Enough to lift any residual above round-off past any tolerance. */
    private static final int MAX_DOUBLINGS = 60;

    private final Context context;
    private final Predicate<Iterate> residualTest;
    private final ErrorEstimator estimator = new ErrorEstimator(Sketch.COMPLETE);
    private final NoiseProbe probe = new NoiseProbe(estimator);
    private WindowProgress progress = new WindowProgress();
    private Fallback fallback = new Fallback();

    /** The windows in a row that were accepted on the gains of earlier ones. Each doubles the estimate. */
    private long unverifiedWindows;

    private boolean hasWarned;

    /**
     * A criterion for one run.
     *
     * @param residualTest what a window must pass too, if it is to be accepted with no noise to explain its error
     */
    public ErrorCriterion(Context context, Predicate<Iterate> residualTest) {
        this.context = context;
        this.residualTest = residualTest;
    }

    @Override
    public void beginWindow() {
        estimator.beginWindow();
        probe.beginWindow();
        progress = new WindowProgress();
        fallback = new Fallback();
    }

    @Override
    public Assessment assess(Iterate iterate) {
        if (!iterate.isRepeatable()) {
            return Assessment.of(Verdict.CONVERGED, List.of());
        }
        estimator.observe(iterate);
        probe.evaluate(iterate)
                .filter(noise -> couldBeNoise(field -> noise[field.index()]))
                .ifPresent(estimator::setNoise);
        estimator.forgetRefutedNoise();
        progress.note(estimator);

        FieldErrors errors = estimateErrors(iterate);
        List<Measurement> measurements = errors.measurements(iterate);
        if (!accepts(iterate, errors)) {
            Assessment assessment = Assessment.of(Verdict.CONTINUE, measurements)
                    .withExplanation(errors.undetermined()
                            .map(Explanations::undetermined)
                            .orElse(""));
            return nextProbe(iterate).map(assessment::withProbe).orElse(assessment);
        }
        Optional<String> runaway = progress.runaway(estimator.fields());
        if (runaway.isPresent()) {
            return Assessment.of(Verdict.DIVERGING, measurements).withExplanation(runaway.get());
        }
        Optional<FieldError> shortfall = errors.worstShortfall();
        if (shortfall.isPresent() && !hasWarned) {
            hasWarned = true;
            context.warn(Explanations.shortOfTolerance(
                    iterate.layout().start(), shortfall.get(), iterate.iterationsLeft() <= 1));
        }
        return Assessment.of(shortfall.isPresent() ? Verdict.NOISE : Verdict.CONVERGED, measurements);
    }

    @Override
    public void endWindow(boolean converged) {
        unverifiedWindows = estimator.previous().isEmpty() ? Math.min(MAX_DOUBLINGS, unverifiedWindows + 1) : 0;
        estimator.endWindow();
    }

    @Override
    public void abandonWindow() {
        estimator.abandonWindow();
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        state.putLong("unverified-windows", unverifiedWindows);
        estimator.save(state.child("estimator"));
    }

    @Override
    public void load(StateReader state) {
        if (state.has("unverified-windows")) {
            unverifiedWindows = state.getLong("unverified-windows");
            estimator.load(state.child("estimator"));
        }
    }

    private FieldErrors estimateErrors(Iterate iterate) {
        boolean isUnverified = estimator.previous().isEmpty() && !estimator.isResidualRoundOff();
        double inflation = isUnverified ? Math.scalb(1.0, (int) unverifiedWindows) : 1;
        // Noise that was measured earlier counts only once this window has stopped improving, so that a false alarm
        // does not spread.
        boolean withNoise = iterate.isProbe() || progress.stalled() > 0;
        return new FieldErrors(
                estimator,
                progress,
                field -> inflation * estimator.error(field),
                field -> estimator.attainable(field, withNoise));
    }

    private boolean accepts(Iterate iterate, FieldErrors errors) {
        if (!estimator.hasEstimate()) {
            return false;
        }
        boolean passes = errors.pass();
        if (passes && !progress.refinesCollapse(errors.all())) {
            return true;
        }
        boolean wouldDo = passes
                || (errors.areTolerable()
                        && (fallback.isRepeat(iterate) || errors.areRoundOff() || residualTest.test(iterate)));
        if (wouldDo && !fallback.isDue(iterate, progress.stalled())) {
            fallback.offer(iterate, estimator);
            return false;
        }
        return wouldDo;
    }

    private Optional<double[]> nextProbe(Iterate iterate) {
        Optional<double[]> earlier = fallback.next(iterate, progress.stalled());
        if (earlier.isPresent()) {
            probe.cancel();
            return earlier;
        }
        // Far from the solution a probe would only disturb the accelerator.
        boolean isNear = couldBeNoise(field -> field.residual() / TrackedField.MARGIN);
        return probe.next(iterate, isNear ? progress.stalled() : 0);
    }

    private boolean couldBeNoise(ToDoubleFunction<TrackedField> level) {
        return new FieldErrors(estimator, progress, level, field -> 0).couldBeNoise();
    }
}
