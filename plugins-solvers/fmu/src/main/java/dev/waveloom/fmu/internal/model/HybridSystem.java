package dev.waveloom.fmu.internal.model;

import dev.waveloom.fmu.internal.binding.FmuException;
import dev.waveloom.fmu.internal.binding.Instance;
import dev.waveloom.fmu.internal.binding.Instances;
import dev.waveloom.fmu.internal.binding.VariableGroup;
import dev.waveloom.fmu.internal.description.Variable;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Model Exchange FMU as equations and events. Its discrete state changes only at events, so the list of those brings a
 * new instance to the same state. That is how it is rolled back past an event and restarted, since few FMUs save all of
 * their state.
 */
final class HybridSystem {
    private static final int MAX_EVENT_ITERATIONS = 1000;

    private final Instances instances;
    private final Model.Setup setup;
    private final VariableGroup continuousInputs;
    private final VariableGroup discreteInputs;
    private final VariableGroup wholeInputs;
    private final VariableGroup outputs;

    /** Where each event was handled. The first is the end of the initialisation. */
    private final List<Point> events = new ArrayList<>();

    private Instance instance;
    /** The point that was last set, unless the FMU may hold only a part of its results for that. */
    private @Nullable Point current;

    private double[] nominals = {};

    /** The event indicators after the last event, whose signs hold until the next. */
    private double[] domain = {};

    private double nextEvent = Double.POSITIVE_INFINITY;
    private boolean terminates;
    private long evaluations;

    HybridSystem(Instances instances, Model.Setup setup) {
        this.instances = instances;
        this.setup = setup;
        this.continuousInputs = new VariableGroup(setup.inputs(), Variable::isContinuous);
        this.discreteInputs = new VariableGroup(setup.inputs(), input -> !input.isContinuous());
        this.wholeInputs =
                new VariableGroup(setup.inputs(), input -> !input.type().isReal());
        this.outputs = new VariableGroup(setup.outputs(), any -> true);
        this.instance = instances.create();
    }

    boolean isInitialized() {
        return !events.isEmpty();
    }

    List<Point> events() {
        return Collections.unmodifiableList(events);
    }

    double[] nominals() {
        return nominals;
    }

    double nextEvent() {
        return nextEvent;
    }

    boolean terminates() {
        return terminates;
    }

    Model.Status status(boolean hadEvents) {
        return new Model.Status(hadEvents, nextEvent, terminates, evaluations);
    }

    /** The outputs at the point that was last set. */
    double[] outputs() {
        double[] values = setup.newOutputs();
        outputs.get(instance, values);
        return values;
    }

    double[] outputs(Point point) {
        moveTo(point);
        return outputs();
    }

    double[] derivatives(Point point) {
        moveTo(point);
        double[] values = new double[nominals.length];
        instance.derivatives(values);
        current = null; // OpenModelica's FMUs now take their outputs to be up to date, though they are not.
        return values;
    }

    /** Whether an indicator has changed its sign since the last event, or an integer or boolean input its value. */
    boolean hasCrossed(Point point) {
        if (wholeInputs.differ(point.inputs(), lastEvent().inputs())) {
            return true;
        }
        if (domain.length == 0) {
            return false;
        }
        moveTo(point);
        double[] indicators = new double[domain.length];
        instance.indicators(indicators);
        current = null;
        return IntStream.range(0, domain.length).anyMatch(i -> (indicators[i] > 0) != (domain[i] > 0));
    }

    /** Whether a discrete input differs from the one that it holds. Real ones are sampled between windows only. */
    boolean hasNewInputs(Point point) {
        return discreteInputs.differ(point.inputs(), lastEvent().inputs());
    }

    /** Tells it of an accepted step, as a delay needs, and says whether it asks for an event. */
    boolean completeStep(Point point) {
        if (!setup.fmu().capabilities().needsCompletedSteps(setup.fmu().version())) {
            return false;
        }
        derivatives(point);
        return instance.completeStep();
    }

    /** Handles an event, or ends the initialisation, and returns the point after it. */
    Point handleEvent(Point point) {
        if (isInitialized()) {
            completeStep(point);
            moveTo(point);
            instance.enterEventMode();
            discreteInputs.set(instance, point.inputs());
        } else {
            moveTo(point);
            instance.exitInitialization();
            nominals = new double[instance.stateCount()];
            domain = new double[instance.indicatorCount()];
        }
        events.add(point);
        current = null;
        iterate(point.time());
        double[] state = new double[nominals.length];
        instance.states(state);
        if (!terminates) {
            instance.enterContinuousTimeMode();
            instance.nominals(nominals);
            Arrays.setAll(nominals, i -> nominals[i] > 0 ? nominals[i] : 1);
            instance.indicators(domain);
        }
        return new Point(point.time(), state, point.inputs());
    }

    /** Ends the initialisation, and returns the point after it. */
    Point initialize(Point point) {
        if (setup.startsAfresh()) {
            replay(List.of());
        }
        return handleEvent(point);
    }

    /** Replaces the instance by a new one, which has been through some events. */
    void replay(List<Point> history) {
        List<Point> copy = List.copyOf(history);
        instance.close();
        instance = instances.create();
        events.clear();
        current = null;
        terminates = false;
        copy.forEach(this::handleEvent);
    }

    void terminate() {
        instance.terminate();
    }

    private Point lastEvent() {
        return events.get(events.size() - 1);
    }

    private void iterate(double time) {
        for (int round = 0; round < MAX_EVENT_ITERATIONS; round++) {
            Instance.Update update = instance.updateDiscreteStates();
            terminates = update.terminates();
            nextEvent = update.nextTime() > time ? update.nextTime() : Double.POSITIVE_INFINITY;
            if (terminates || !update.needsAnother()) {
                return;
            }
        }
        throw new FmuException(
                "its event iteration at t = " + Words.exact(time) + " does not end; check the model's conditions",
                false);
    }

    @SuppressWarnings("ReferenceEquality") // One point is often asked for several things.
    private void moveTo(Point point) {
        if (point == current || terminates) {
            return;
        }
        current = point;
        evaluations++;
        if (isInitialized()) {
            instance.setTime(point.time());
            instance.setStates(point.state());
        } else {
            discreteInputs.set(instance, point.inputs());
        }
        continuousInputs.set(instance, point.inputs());
    }
}
