package dev.waveloom.api.solver;

/** Takes a solver's outputs at the start time. Implemented by Waveloom. */
public interface StartValues {
    /** Copies the start value of one output. */
    void write(Port output, double[] values);

    /** Copies the gradient of that value, laid out as for {@link Window#writeGradient}. */
    default void writeGradient(Port output, double[] gradient) {}
}
