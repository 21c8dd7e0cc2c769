package dev.waveloom.mapping.internal.local;

import java.util.ArrayList;
import java.util.List;

/** A basis for least-squares fits on a stencil, built by modified Gram-Schmidt. */
final class OrthonormalBasis {
    private static final double DEPENDENT = 1e-7;

    private final List<double[]> vectors = new ArrayList<>();

    int size() {
        return vectors.size();
    }

    /** Widens the span by a vector, unless it lies in it already. The vector is overwritten. */
    void add(double[] vector) {
        double before = Blas.dot(vector, vector, 0);
        removeFit(vector);
        double after = Blas.dot(vector, vector, 0);
        if (after > DEPENDENT * DEPENDENT * before) {
            Blas.scale(1 / Math.sqrt(after), vector, 0);
            vectors.add(vector);
        }
    }

    /** Leaves the residual of a least-squares fit. */
    void removeFit(double[] values) {
        for (double[] vector : vectors) {
            Blas.axpy(-Blas.dot(vector, values, 0), vector, values, 0);
        }
    }
}
