package dev.waveloom.api.solver;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.interpolation.Waveform;

/**
 * One pass across a time window, valid during one {@link Solver#advance}. Times are absolute; one within round-off of
 * a sample or of the window's ends counts as that. Implemented by Waveloom.
 */
public interface Window {
    /** The time at which it starts. */
    double start();

    /** The time at which it ends. */
    double end();

    /** Its length. Windows that are meant to be equal give equal bits, which {@code end() - start()} does not. */
    double size();

    /** Whether the solver may be sent back to its start. If not, as under an explicit scheme, it needs no checkpoint. */
    default boolean isRepeatable() {
        return true;
    }

    /** The time after some of a number of even steps: exactly the start after none, and exactly the end after all. */
    default double time(int step, int steps) {
        return step == steps ? end() : start() + size() * step / steps;
    }

    /** Fills an array with an input's value at a time. A time outside the window fails the run. */
    void read(Port input, double time, double[] values);

    /** An input over the whole window, for a solver that passes it on and evaluates it elsewhere. */
    Waveform waveform(Port input);

    /** Copies a sample of an output. Times increase, after the window's start, and the last is the window's end. */
    void write(Port output, double time, double[] values);

    /**
     * Copies the gradient of the sample that was written last, for an output that {@linkplain Binding#needsGradient
     * needs one}. For each vertex and each component it holds the derivatives along the axes. Left out, it is zero.
     */
    default void writeGradient(Port output, double[] gradient) {}

    /**
     * Announces the first event that this pass has found, and says whether the window will be made to end there. If so,
     * the solver crosses the rest as if nothing had happened, which keeps its outputs smooth, and leaves the event to
     * {@link Solver#handleEvents}. If not, it handles the event at once, at the cost of the coupling's order.
     */
    default boolean announceEvent(double time) {
        return false;
    }

    /** Ends the run, with success, once this window is accepted with this pass. */
    default void requestStop(String reason) {
        throw new PluginException("this window cannot end the run");
    }

    /**
     * Whether the solver chooses where this window ends, under {@code time.window-from}. It then calls {@link #endAt}
     * before it writes, and until then the window reaches to the end of the run. Its inputs are constant.
     */
    default boolean isOpenEnded() {
        return false;
    }

    /** Ends an {@linkplain #isOpenEnded open-ended} window at a time after its start, up to its present end. */
    default void endAt(double time) {
        throw new PluginException("it chose the end of a window whose size is given");
    }

    /**
     * Replaces a port by one of the same name, direction and shape on another mesh. From here on the solver reads or
     * writes the new port. For an output, call this before the pass's first sample.
     */
    default void remesh(Port old, Port replacement) {
        throw new PluginException("this window cannot change a mesh");
    }
}
