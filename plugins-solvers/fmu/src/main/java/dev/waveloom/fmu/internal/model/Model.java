package dev.waveloom.fmu.internal.model;

import dev.waveloom.fmu.internal.binding.Instantiation;
import dev.waveloom.fmu.internal.description.Variable;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** An FMU as its solver drives it, from another process. The values of all inputs, or all outputs, lie in one array. */
@SuppressWarnings("ArrayRecordComponent")
public interface Model {
    /**
     * What it takes to create one.
     *
     * @param hasFeedThrough whether an output may depend on an input at the same instant
     * @param timeout the seconds that one call of the FMU may take
     */
    record Setup(
            Instantiation fmu, List<Variable> inputs, List<Variable> outputs, boolean hasFeedThrough, double timeout)
            implements Serializable {
        double[] newOutputs() {
            return new double[outputs.stream().mapToInt(Variable::size).sum()];
        }

        /**
         * Whether a new instance takes the start values that were solved for. The guesses on the way leave traces in the
         * first: OpenModelica's delay keeps the first input that it sees as its past.
         */
        boolean startsAfresh() {
            return !inputs.isEmpty() && !fmu.capabilities().allowsOneInstance();
        }

        double[] newInputs() {
            return new double[inputs.stream().mapToInt(Variable::size).sum()];
        }
    }

    /**
     * A window to cross.
     *
     * @param times its start, and then those of the samples
     * @param repeatable whether it may be rejected
     * @param defersEvents whether to cross a state event as if it were none, and only to report it
     */
    record Request(double[] times, InputSplines inputs, boolean repeatable, boolean defersEvents)
            implements Serializable {}

    /**
     * The result of a pass.
     *
     * @param event the time of the first deferred event; infinite if there is none
     */
    record Pass(double[][] samples, double event, boolean terminates) implements Serializable {}

    /**
     * The state between two windows.
     *
     * @param hadEvents whether the call has handled any
     * @param nextEvent the time of the next time event; infinite if there is none
     * @param evaluations of the model, or its communication steps, since its process began
     */
    record Status(boolean hadEvents, double nextEvent, boolean terminates, long evaluations) implements Serializable {}

    /** The outputs at the start time, from the inputs' own start values. */
    double[] startOutputs();

    /** The outputs for some inputs, at the present time and state. */
    double[] outputs(double[] inputs);

    /** Ends the initialisation, or handles the events that are due. */
    Status handleEvents(double[] inputs);

    Pass advance(Request request);

    void reject();

    Status accept();

    /** All that a new process needs to go on from here, as named arrays. */
    Map<String, double[]> save();

    Status load(Map<String, double[]> saved);

    /** What has cost the run accuracy, each as a sentence that follows the FMU's name. */
    default List<String> warnings() {
        return List.of();
    }

    /** Lets the FMU finish its own files. */
    void terminate();
}
