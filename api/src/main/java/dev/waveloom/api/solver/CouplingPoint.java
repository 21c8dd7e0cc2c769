package dev.waveloom.api.solver;

/**
 * A time between two windows, at which all solvers stand: the start of the run, or the end of an accepted window. Lent
 * for one call. Implemented by Waveloom.
 */
public interface CouplingPoint {
    /** The time. */
    double time();

    /** Fills an array with an input's present value. */
    void read(Port input, double[] values);

    /** Copies the value from which an output starts the next window. For use in {@link Solver#updateOutputs}. */
    void write(Port output, double[] values);

    /** Ends the run here, with success. */
    void requestStop(String reason);
}
