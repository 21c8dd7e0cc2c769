package dev.waveloom.control.internal.error;

import dev.waveloom.api.Context;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.convergence.Iterate;
import dev.waveloom.api.convergence.Measurement;
import java.util.ArrayList;
import java.util.List;

/**
 * Estimates the error for a criterion that decides by other means, and warns if that has accepted wrong windows. It
 * reads a bounded subset of each field.
 */
public final class AccuracyMonitor {
    private final Context context;
    private final ErrorEstimator estimator = new ErrorEstimator(Sketch.SUBSET);

    /** By the field's index. */
    private final List<AccumulatedError> totals = new ArrayList<>();

    private boolean hasObserved;

    public AccuracyMonitor(Context context) {
        this.context = context;
    }

    public void beginWindow() {
        estimator.beginWindow();
        hasObserved = false;
    }

    /** Takes in an iteration, and adds the estimates to its measurements, of which each field has one. */
    public List<Measurement> withErrors(Iterate iterate, List<Measurement> measurements) {
        if (!iterate.isRepeatable()) {
            return measurements;
        }
        estimator.observe(iterate);
        hasObserved = true;
        List<Measurement> estimated = new ArrayList<>(measurements);
        for (TrackedField field : estimator.fields()) {
            if (field.isMeasured()) {
                int f = field.index();
                estimated.set(f, estimator.withError(measurements.get(f), field, estimator.error(field)));
            }
        }
        return estimated;
    }

    public void endWindow(boolean converged) {
        if (!hasObserved) {
            return;
        }
        if (totals.size() != estimator.fields().size()) {
            totals.clear();
            estimator.fields().forEach(field -> totals.add(new AccumulatedError()));
        }
        for (TrackedField field : estimator.fields()) {
            if (converged && field.isMeasured()) {
                totals.get(field.index()).addWindow(field, estimator);
            }
        }
        estimator.endWindow();
    }

    public void abandonWindow() {
        estimator.abandonWindow();
    }

    /** Warns at the run's end, since an error that is large against a slow start may be nothing against what follows. */
    public void endRun() {
        for (int f = 0; f < Math.min(totals.size(), estimator.fields().size()); f++) {
            TrackedField field = estimator.fields().get(f);
            if (totals.get(f).matters(field.acceptedRange())) {
                context.warn(Explanations.falselyConverged(field, totals.get(f).sum()));
                return;
            }
        }
    }

    public void save(StateWriter state) {
        state.putLong("totals", totals.size());
        for (int f = 0; f < totals.size(); f++) {
            totals.get(f).save(state.child("total-" + f));
        }
        estimator.save(state.child("estimator"));
    }

    /** A restart file of version 1.0 has no such state. */
    public void load(StateReader state) {
        if (state.has("totals")) {
            for (int f = 0; f < state.getLong("totals"); f++) {
                totals.add(new AccumulatedError());
                totals.get(f).load(state.child("total-" + f));
            }
            estimator.load(state.child("estimator"));
        }
    }
}
