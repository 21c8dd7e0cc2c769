package dev.waveloom.api.mapping;

/** A matrix M from the vertices of a source mesh to those of a target mesh, applied to each component alike. */
public interface LinearOperator {
    /** Overwrites {@code target} with M·source, for so many interleaved components per vertex. */
    void apply(double[] source, double[] target, int components);

    /** Overwrites {@code source} with Mᵀ·target, for so many interleaved components per vertex. */
    void applyTransposed(double[] target, double[] source, int components);

    /**
     * Adds to {@code target}, which holds M·source, what the source's gradient contributes.
     *
     * @param gradient for each source vertex and each component, the derivatives along the axes
     */
    default void addGradient(double[] gradient, double[] target, int components) {}
}
