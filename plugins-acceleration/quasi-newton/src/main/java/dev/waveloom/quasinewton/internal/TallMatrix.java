package dev.waveloom.quasinewton.internal;

/** Columns in double precision, with the products that an orthogonal basis needs. */
public interface TallMatrix extends ColumnStore {
    /** dots += Aᵀv. */
    void addDots(double[] v, double[] dots, int from, int to);

    /** A += ycᵀ. */
    void addOuterProduct(double[] y, double[] c, int from, int to);
}
