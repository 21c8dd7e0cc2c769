package dev.waveloom.api.acceleration;

/**
 * What one solver has just written for later solvers of the same iteration: the y of y = F(x), H(x) = S(y). It and its
 * arrays are lent for one call, and for reading only. Implemented by Waveloom.
 */
public interface IntermediateOutput {
    /** The name of the solver. */
    String solver();

    /** Where each field and sample lies in {@link #input}. */
    Layout inputLayout();

    /** The x of this iteration. */
    double[] input();

    /**
     * Where each field and sample lies in {@link #output}. It follows the solver's steps, with no call of {@link
     * Accelerator#regrid}, so compare its fractions with those of any stored vector.
     */
    Layout layout();

    /** The samples that the solver wrote. */
    double[] output();
}
