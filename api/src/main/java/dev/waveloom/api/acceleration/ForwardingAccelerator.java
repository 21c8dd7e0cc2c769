package dev.waveloom.api.acceleration;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;

/**
 * Passes every call on to another accelerator, also those that {@link Accelerator} gains in later releases. Extend it to
 * wrap one that a {@linkplain dev.waveloom.api.Option#plugin nested option} names. A wrapper that remembers anything
 * itself also overrides {@link #regrid}, {@link #remesh}, {@link #save} and {@link #load}.
 */
public abstract class ForwardingAccelerator implements Accelerator {
    private final Accelerator inner;

    /** A wrapper that owns the inner accelerator, and closes it. */
    protected ForwardingAccelerator(Accelerator inner) {
        this.inner = inner;
    }

    @Override
    public void beginWindow(Layout layout) {
        inner.beginWindow(layout);
    }

    @Override
    public void next(Iteration iteration, double[] next) {
        inner.next(iteration, next);
    }

    @Override
    public boolean actsBetweenSolvers() {
        return inner.actsBetweenSolvers();
    }

    @Override
    public boolean between(IntermediateOutput output, double[] replacement) {
        return inner.between(output, replacement);
    }

    @Override
    public boolean retreat(double[] good, double[] rejected, double[] next) {
        return inner.retreat(good, rejected, next);
    }

    @Override
    public void endWindow(Iteration last, boolean converged) {
        inner.endWindow(last, converged);
    }

    @Override
    public boolean estimate(Iteration last, double[] solution) {
        return inner.estimate(last, solution);
    }

    @Override
    public void abandonWindow() {
        inner.abandonWindow();
    }

    @Override
    public boolean regrid(Regrid regrid) {
        return inner.regrid(regrid);
    }

    @Override
    public boolean remesh(Regrid map) {
        return inner.remesh(map);
    }

    @Override
    public boolean canRestart() {
        return inner.canRestart();
    }

    @Override
    public void save(StateWriter state) {
        inner.save(state);
    }

    @Override
    public void load(StateReader state) {
        inner.load(state);
    }

    @Override
    public void close() {
        inner.close();
    }
}
