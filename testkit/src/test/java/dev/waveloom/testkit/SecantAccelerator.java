package dev.waveloom.testkit;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import java.util.concurrent.atomic.AtomicInteger;

/** Aitken's relaxation, carrying its factor from window to window. */
final class SecantAccelerator implements Accelerator {
    public static final class Factory extends FaultyProvider implements AcceleratorProvider {
        @Override
        public Accelerator create(AcceleratorContext context) {
            if (fault(context).equals("writes-in-factory")) {
                context.folder();
            }
            return new SecantAccelerator(fault(context));
        }
    }

    private static final AtomicInteger INSTANCES = new AtomicInteger();

    private final String fault;
    private double[] previous;
    private double omega;

    private SecantAccelerator(String fault) {
        this.fault = fault;
        this.omega = fault.equals("static-state") ? 0.5 + 1e-6 * INSTANCES.incrementAndGet() : 0.5;
    }

    @Override
    public void beginWindow(Layout layout) {
        previous = null;
    }

    @Override
    public void next(Iteration iteration, double[] next) {
        double[] r = iteration.residual();
        if (previous != null) {
            double[] change = Vectors.minus(r, previous);
            double factor = -omega * Vectors.dot(previous, change) / Vectors.dot(change, change);
            if (fault.equals("unguarded") || fault.equals("keeps-array") || Double.isFinite(factor)) {
                omega = factor;
            }
        }
        previous = fault.equals("keeps-array") ? r : r.clone();
        double step = switch (fault) {
            case "plain" -> 1;
            case "slow" -> 0.01;
            case "wrong-sign" -> -0.01;
            default -> omega;
        };
        for (int i = fault.equals("misses-element") ? 1 : 0; i < next.length; i++) {
            next[i] = iteration.input()[i] + step * r[i];
        }
        if (fault.equals("changes-input")) {
            r[0] = 0;
        }
    }

    @Override
    public boolean retreat(double[] good, double[] rejected, double[] next) {
        System.arraycopy(rejected, 0, next, 0, next.length);
        return fault.equals("insists");
    }

    @Override
    public boolean regrid(Regrid regrid) {
        if (!fault.equals("ignores-regrid")) {
            double[] resampled = new double[regrid.to().size()];
            regrid.difference(previous, resampled);
            previous = resampled;
        }
        return true;
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        state.putDouble("omega", omega);
    }

    @Override
    public void load(StateReader state) {
        if (!fault.equals("loses-state")) {
            omega = state.getDouble("omega");
        }
    }
}
