package dev.waveloom.testkit;

import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.window.AcceptedWindow;
import dev.waveloom.api.window.WindowController;
import dev.waveloom.api.window.WindowControllerContext;
import dev.waveloom.api.window.WindowControllerProvider;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/** Sizes a window so that the first value of the first field moves by a tenth of its peak. */
final class SlopeController implements WindowController {
    public static final class Factory extends FaultyProvider implements WindowControllerProvider {
        @Override
        public WindowController create(WindowControllerContext context) {
            return new SlopeController(fault(context));
        }
    }

    private static final double[] SHARED_STATE = new double[2];

    private final String fault;

    /** The last value, and the peak. */
    private final double[] state;

    private DoubleBuffer lastSample = DoubleBuffer.allocate(1);

    private SlopeController(String fault) {
        this.fault = fault;
        this.state = fault.equals("static-state") ? SHARED_STATE : new double[2];
        Arrays.fill(state, 0);
    }

    @Override
    public double nextSize(AcceptedWindow window) {
        FieldSamples field = window.fields().get(0);
        double before = fault.equals("keeps-buffer") ? lastSample.get(0) : state[0];
        lastSample = field.values(fault.equals("needs-two-samples") ? 1 : field.count() - 1);
        state[0] = lastSample.get(0);
        state[1] = Math.max(state[1], Math.abs(state[0]));
        double change = Math.abs(state[0] - before);
        double factor = change > 0 || fault.equals("unguarded") ? 0.1 * state[1] / change : 2;
        return window.plannedSize() * Math.max(0.2, Math.min(fault.equals("never-grows") ? 1 : 2, factor));
    }

    @Override
    public double retrySize(double failedSize) {
        return fault.equals("retries-same-size") ? failedSize : failedSize / 4;
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter writer) {
        writer.putDoubles("state", state);
    }

    @Override
    public void load(StateReader reader) {
        System.arraycopy(reader.getDoubles("state"), 0, state, 0, fault.equals("loses-state") ? 1 : 2);
    }
}
