package dev.waveloom.testkit;

import dev.waveloom.api.Context;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Predictor;
import dev.waveloom.api.acceleration.PredictorProvider;
import dev.waveloom.api.acceleration.Regrid;

/** Repeats the last window's change. */
final class LinearPredictor implements Predictor {
    public static final class Factory extends FaultyProvider implements PredictorProvider {
        @Override
        public Predictor create(Context context) {
            return new LinearPredictor(fault(context));
        }
    }

    private final String fault;
    private double[] change = {};

    private LinearPredictor(String fault) {
        this.fault = fault;
    }

    @Override
    public void predict(Layout layout, double[] x) {
        for (int i = 0; change.length > 0 && i < x.length; i++) {
            x[i] += fault.equals("overshoots") ? 2 * change[i] : change[i];
            x[i] *= fault.equals("drifts") ? 1.001 : 1;
            x[i] *= fault.equals("unguarded") ? x[i] / (x[i] + 0.0 * change[i]) : 1;
        }
    }

    @Override
    public void accept(Layout layout, double[] solution) {
        double[] held = new double[solution.length];
        layout.hold(held);
        change = fault.equals("keeps-array") ? solution : Vectors.minus(solution, held);
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public boolean regrid(Regrid regrid) {
        if (fault.equals("regrids-in-place")) {
            regrid.difference(change, change);
        }
        return false;
    }

    @Override
    public void save(StateWriter state) {
        state.putDoubles("change", fault.equals("loses-state") ? new double[0] : change);
    }

    @Override
    public void load(StateReader state) {
        change = state.getDoubles("change");
    }
}
