package dev.waveloom.core.internal.engine.data;

import java.util.function.Consumer;

/** Carries one sample from one mesh to another. */
public interface MeshTransfer {
    MeshTransfer COPY = (source, target) -> System.arraycopy(source, 0, target, 0, target.length);

    /** Overwrites the target. */
    void apply(double[] source, double[] target);

    /** Likewise, with the sample's gradient, if the mapping has a use for it. */
    default void apply(double[] source, double[] gradient, double[] target) {
        apply(source, target);
    }

    /** This transfer, followed by a change of the target in place. */
    default MeshTransfer andThen(Consumer<double[]> change) {
        MeshTransfer first = this;
        return new MeshTransfer() {
            @Override
            public void apply(double[] source, double[] target) {
                first.apply(source, target);
                change.accept(target);
            }

            @Override
            public void apply(double[] source, double[] gradient, double[] target) {
                first.apply(source, gradient, target);
                change.accept(target);
            }
        };
    }
}
