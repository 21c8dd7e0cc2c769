package dev.waveloom.mapping.internal.nearest;

import dev.waveloom.api.Context;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.mapping.internal.geometry.DistinctVertices;
import dev.waveloom.mapping.internal.sparse.SparseMatrix;
import dev.waveloom.mapping.internal.sparse.WeightConsumer;
import dev.waveloom.search.internal.PointCloud;
import java.util.Arrays;
import java.util.List;

/** The first-order Taylor polynomial round the nearest source vertex, from the gradient that the writer gives. */
public final class NearestNeighborGradient implements MappingProvider {
    @Override
    public String name() {
        return "nearest-neighbor-gradient";
    }

    @Override
    public String summary() {
        return "Extrapolates from the nearest vertex by the writer's gradient (second order)";
    }

    @Override
    public boolean needsGradient() {
        return true;
    }

    @Override
    public Mapping create(Context context) {
        return new Mapping() {
            @Override
            public LinearOperator between(Mesh source, Mesh target) {
                return new Taylor(NearestNeighbor.between(source, target), slopes(source, target), source.dimensions());
            }

            @Override
            public LinearOperator conservativeBetween(Mesh writer, Mesh reader) {
                throw new SetupException(
                        "a gradient keeps no sum; use constraint = \"consistent\", or another mapping");
            }
        };
    }

    /** From the derivatives of one component, vertex by vertex, to the change from the nearest vertex. */
    private static LinearOperator slopes(Mesh source, Mesh target) {
        DistinctVertices sources = new DistinctVertices(PointCloud.of(source, target));
        PointCloud targets = PointCloud.of(target, source);
        int dimensions = source.dimensions();
        return new SparseMatrix(targets.vertices(), () -> (vertex, row) -> {
            List<Integer> nearest = sources.nearest(targets.point(vertex));
            WeightConsumer steps = sources.amongCopies((from, weight) -> {
                for (int axis = 0; axis < dimensions; axis++) {
                    row.accept(
                            from * dimensions + axis,
                            weight * (target.coordinate(vertex, axis) - source.coordinate(from, axis)));
                }
            });
            nearest.forEach(tied -> steps.accept(tied, 1.0 / nearest.size()));
        });
    }

    private record Taylor(LinearOperator values, LinearOperator slopes, int dimensions) implements LinearOperator {
        @Override
        public void apply(double[] source, double[] target, int components) {
            values.apply(source, target, components);
        }

        @Override
        public void applyTransposed(double[] target, double[] source, int components) {
            values.applyTransposed(target, source, components);
        }

        @Override
        public void addGradient(double[] gradient, double[] target, int components) {
            double[] byAxis = new double[gradient.length];
            for (int i = 0; i < gradient.length; i++) {
                int vertex = i / (components * dimensions);
                byAxis[(vertex * dimensions + i % dimensions) * components + i / dimensions % components] = gradient[i];
            }
            double[] change = new double[target.length];
            slopes.apply(byAxis, change, components);
            Arrays.setAll(target, i -> target[i] + change[i]);
        }
    }
}
