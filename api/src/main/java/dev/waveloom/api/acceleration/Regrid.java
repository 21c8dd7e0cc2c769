package dev.waveloom.api.acceleration;

/**
 * The map from one time grid of x to another, by each field's own interpolation, or from old meshes to new ones, by each
 * field's own mapping. Lent for one call. Implemented by Waveloom.
 */
public interface Regrid {
    /** The old layout. */
    Layout from();

    /** The new layout. */
    Layout to();

    /** Resamples values of the present window, such as an x or an H(x), which begin at its start values. */
    void values(double[] old, double[] resampled);

    /** Resamples a vector that is zero at the window's start: a residual, or a difference of two iterates. */
    void difference(double[] old, double[] resampled);
}
