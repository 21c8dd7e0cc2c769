package dev.waveloom.core.internal.engine.data;

/** Carries one sample from the writer's mesh to a reader's. */
public interface MeshTransfer {
    /** Overwrites the target. */
    void apply(double[] source, double[] target);
}
