package dev.waveloom.mapping.internal.multiscale;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.mapping.internal.geometry.Axis;
import java.util.Arrays;

/** What the geometric multiscale mappings share: their options, and that they are neither conservative nor exact. */
abstract class Multiscale implements Mapping {
    enum Direction {
        SPREAD,
        COLLECT
    }

    static final Option<Direction> DIRECTION =
            Option.choice("direction", "From the 1D model to the 3D one (spread), or back (collect)", Direction.class);
    static final Option<Axis> AXIS = Option.choice("axis", "The axis along which the pipe runs", Axis.class);

    final boolean spreads;
    final int axis;

    Multiscale(Options options) {
        this.spreads = options.get(DIRECTION) == Direction.SPREAD;
        this.axis = options.get(AXIS).index();
    }

    /** A matrix that acts on one component of a vector, and gives zero in the others. A scalar passes as it is. */
    static LinearOperator onComponent(int kept, LinearOperator matrix) {
        return new LinearOperator() {
            @Override
            public void apply(double[] source, double[] target, int components) {
                matrix.apply(source, target, components);
                clearOthers(target, components);
            }

            @Override
            public void applyTransposed(double[] target, double[] source, int components) {
                matrix.applyTransposed(target, source, components);
                clearOthers(source, components);
            }

            private void clearOthers(double[] values, int components) {
                Arrays.setAll(values, i -> components == 1 || i % components == kept ? values[i] : 0);
            }
        };
    }

    void checkAxis(Mesh mesh) {
        if (axis >= mesh.dimensions()) {
            throw new SetupException(
                    AXIS, mesh + " has only " + mesh.dimensions() + " dimensions; name one of its axes");
        }
    }

    @Override
    public final boolean interpolates() {
        return false;
    }

    @Override
    public final LinearOperator conservativeBetween(Mesh writer, Mesh reader) {
        throw new SetupException("a multiscale mapping keeps no sum; use constraint = \"consistent\"");
    }
}
