package dev.waveloom.fmu.internal.model;

import dev.waveloom.fmu.internal.binding.FmuException;
import dev.waveloom.fmu.internal.ode.RadauIntegrator;
import dev.waveloom.fmu.internal.ode.Step;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/** One pass of a Model Exchange FMU across a window. */
final class WindowIntegration {
    private static final int MAX_STEPS = 1_000_000;
    private static final int MAX_EVENTS = 10_000;

    private final HybridSystem system;
    private final RadauIntegrator integrator;
    private final Model.Request request;
    private final DoubleFunction<double[]> inputs;

    /** The ends of the steps since the last event. The FMU cannot take them back, so it hears of them only once they are final. */
    private final List<Point> steps = new ArrayList<>();

    private final SmallStates smallStates = new SmallStates();

    private Point point;
    private double deferred = Double.POSITIVE_INFINITY;
    private int events;
    private boolean spoilt;

    WindowIntegration(HybridSystem system, RadauIntegrator integrator, Model.Request request, Point start) {
        this.system = system;
        this.integrator = integrator;
        this.request = request;
        this.inputs = request.inputs().function();
        this.point = start;
    }

    /** The distance within which a time event counts as lying at a time. */
    static double slack(double time, double window) {
        return 2e-9 * window + 8 * Math.ulp(time);
    }

    Model.Pass run() {
        double[] times = request.times();
        double[][] samples = new double[times.length - 1][];
        for (int k = 0; k < samples.length; k++) {
            try {
                reach(times[k + 1], k == samples.length - 1);
                samples[k] = system.outputs(point);
            } catch (FmuException e) {
                spoilt = true;
                if (Double.isInfinite(deferred) || !e.isRecoverable()) {
                    throw e;
                }
                // The equations do not reach far past the event, so this pass can only tell where that is.
                Arrays.fill(samples, k, samples.length, new double[0]);
                break;
            }
        }
        return new Model.Pass(samples, deferred, system.terminates());
    }

    double[] derivatives(double time, double[] state) {
        return system.derivatives(new Point(time, state, inputs.apply(time)));
    }

    SmallStates smallStates() {
        return smallStates;
    }

    Point end() {
        return point;
    }

    /** Whether it has changed more of the FMU than a time and continuous states can put back. */
    boolean hasChangedInstance() {
        return spoilt || events > 0;
    }

    /** Reports the steps to the FMU, and says whether it asks for an event. */
    boolean completeSteps() {
        boolean asks = false;
        for (Point step : steps) {
            asks |= system.completeStep(step);
        }
        steps.clear();
        return asks;
    }

    /** A time event at the window's end is left for later, so that the last sample is the value before it. */
    private void reach(double time, boolean isLast) {
        double slack = slack(time, request.times()[request.times().length - 1] - request.times()[0]);
        for (int count = 0; point.time() < time && !system.terminates(); count++) {
            double due = system.nextEvent();
            if (due <= point.time() + slack && !(isLast && due >= time - slack)) {
                handle(new Point(Math.max(due, point.time()), point.state(), point.inputs()));
            } else if (count > MAX_STEPS) {
                throw stuck("more than " + MAX_STEPS + " steps lie between two samples");
            } else {
                step(due < time - slack ? due : time);
            }
        }
    }

    private void step(double target) {
        Step step = integrator
                .step(point.time(), point.state(), system.derivatives(point), system.nominals(), target)
                .orElseThrow(() -> stuck("no step is small enough"));
        point = at(step, step.end());
        smallStates.add(step, point.state());
        if (Double.isInfinite(deferred) && system.hasCrossed(point)) {
            Point event = locate(step);
            if (!request.defersEvents()) {
                handle(event);
                return;
            }
            deferred = event.time();
        }
        steps.add(point);
    }

    /** The first point past the crossing, by bisection. */
    private Point locate(Step step) {
        double before = step.start();
        Point after = point;
        for (int k = 0; k < 40 && after.time() - before > 2 * Math.ulp(before); k++) {
            Point middle = at(step, (before + after.time()) / 2);
            if (system.hasCrossed(middle)) {
                after = middle;
            } else {
                before = middle.time();
            }
        }
        return after;
    }

    private void handle(Point event) {
        if (++events > MAX_EVENTS) {
            throw stuck("more than " + MAX_EVENTS + " events lie in one window");
        }
        completeSteps();
        point = system.handleEvent(event);
        integrator.restart();
    }

    private Point at(Step step, double time) {
        return new Point(time, step.at(time), inputs.apply(time));
    }

    private FmuException stuck(String why) {
        return new FmuException(
                "it cannot be integrated past t = " + Words.exact(point.time()) + ", since " + why
                        + "; look for a singularity or a chattering switch there, or raise its tolerance",
                true);
    }
}
