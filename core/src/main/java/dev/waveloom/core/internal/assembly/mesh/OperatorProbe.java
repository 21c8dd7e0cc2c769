package dev.waveloom.core.internal.assembly.mesh;

import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.core.internal.engine.data.Norms;
import dev.waveloom.core.internal.plugin.PluginInstance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Applies a plugin's matrix to scalar fields, as many at a time as a vector has components. It gives nothing where the
 * plugin fails: one may lack the product that its runs never ask for, and any other failure is the run's to report.
 *
 * @param consistent whether the matrix leads from the source mesh to the target; else it leads back
 */
record OperatorProbe(PluginInstance<LinearOperator> operator, boolean consistent, int components, MeshPair meshes) {
    /** Interpolates fields on the source to the target. */
    Optional<List<double[]>> interpolate(List<double[]> fields) {
        return multiply(fields, !consistent, meshes.target().size());
    }

    /** The transpose: carries loads on the target to the source. */
    Optional<List<double[]>> distribute(List<double[]> loads) {
        return multiply(loads, consistent, meshes.source().size());
    }

    private Optional<List<double[]>> multiply(List<double[]> fields, boolean transposed, int size) {
        List<double[]> results = new ArrayList<>();
        for (int first = 0; first < fields.size(); first += components) {
            List<double[]> batch = fields.subList(first, Math.min(fields.size(), first + components));
            double[] from = interleaved(batch);
            double[] to = new double[size * components];
            try {
                if (transposed) {
                    operator.run(matrix -> matrix.applyTransposed(from, to, components));
                } else {
                    operator.run(matrix -> matrix.apply(from, to, components));
                }
            } catch (RunFailure e) {
                return Optional.empty();
            }
            if (Norms.firstNonFinite(to) >= 0) {
                return Optional.empty();
            }
            for (int component = 0; component < batch.size(); component++) {
                results.add(component(to, component));
            }
        }
        return Optional.of(results);
    }

    private double[] interleaved(List<double[]> batch) {
        double[] values = new double[batch.get(0).length * components];
        for (int component = 0; component < batch.size(); component++) {
            double[] field = batch.get(component);
            for (int vertex = 0; vertex < field.length; vertex++) {
                values[vertex * components + component] = field[vertex];
            }
        }
        return values;
    }

    private double[] component(double[] values, int component) {
        double[] field = new double[values.length / components];
        for (int vertex = 0; vertex < field.length; vertex++) {
            field[vertex] = values[vertex * components + component];
        }
        return field;
    }
}
