package dev.waveloom.api.mapping;

import dev.waveloom.api.Mesh;

/**
 * Builds the matrix M that interpolates from one mesh to another; each of its rows sums to 1.
 *
 * <p>A consistent mapping applies M from the writer's mesh to the reader's. A conservative one keeps the sum of the
 * values: by default it builds M the other way and applies Mᵀ.
 */
public interface Mapping {
    /**
     * Sets up M, once in a run. The meshes have the same dimensions, and neither is empty.
     *
     * @throws dev.waveloom.api.SetupException if the meshes do not suit it, naming the mesh and the vertices
     */
    LinearOperator between(Mesh source, Mesh target);

    /**
     * Whether it is meant to give a smooth field's values at the target's vertices. If not, as for a model that joins
     * meshes of different dimension, its rows need not sum to 1, and Waveloom does not try it on known fields.
     */
    default boolean interpolates() {
        return true;
    }

    /**
     * Sets up the matrix of a conservative mapping, once in a run and in place of {@link #between}. It is applied from
     * the writer's mesh to the reader's, and each of its columns sums to 1. By default it is the transpose of {@code
     * between(reader, writer)}, which leaves most vertices of a finer reader with no load; override it to do better.
     *
     * @throws dev.waveloom.api.SetupException if the meshes do not suit it, naming the mesh and the vertices
     */
    default LinearOperator conservativeBetween(Mesh writer, Mesh reader) {
        LinearOperator back = between(reader, writer);
        return new LinearOperator() {
            @Override
            public void apply(double[] written, double[] read, int components) {
                back.applyTransposed(written, read, components);
            }

            @Override
            public void applyTransposed(double[] read, double[] written, int components) {
                back.apply(read, written, components);
            }
        };
    }
}
