package dev.waveloom.api.solver;

/** A solver's inputs at the end of a run, as their writers last gave them. Lent for one call. Implemented by Waveloom. */
public interface FinalValues {
    /** Fills an array with an input's value at the end of the last accepted window. */
    void read(Port input, double[] values);
}
