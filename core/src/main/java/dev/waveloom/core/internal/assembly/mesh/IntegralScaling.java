package dev.waveloom.core.internal.assembly.mesh;

import dev.waveloom.core.internal.engine.data.MeshTransfer;

/** A consistent mapping whose result is scaled, component by component, so that it has the source's integral. */
record IntegralScaling(MeshTransfer mapping, double[] sourceAreas, double[] targetAreas, int components)
        implements MeshTransfer {
    @Override
    public void apply(double[] source, double[] target) {
        mapping.apply(source, target);
        scale(source, target);
    }

    @Override
    public void apply(double[] source, double[] gradient, double[] target) {
        mapping.apply(source, gradient, target);
        scale(source, target);
    }

    private void scale(double[] source, double[] target) {
        for (int c = 0; c < components; c++) {
            double factor = integral(source, sourceAreas, c) / integral(target, targetAreas, c);
            // No factor mends an integral of zero.
            for (int i = c; Double.isFinite(factor) && i < target.length; i += components) {
                target[i] *= factor;
            }
        }
    }

    private double integral(double[] values, double[] areas, int component) {
        double sum = 0;
        for (int vertex = 0; vertex < areas.length; vertex++) {
            sum += areas[vertex] * values[vertex * components + component];
        }
        return sum;
    }
}
