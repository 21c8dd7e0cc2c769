package dev.waveloom.fmu.internal.model;

import dev.waveloom.fmu.internal.binding.FmuException;
import dev.waveloom.fmu.internal.binding.Instances;
import dev.waveloom.fmu.internal.ode.RadauIntegrator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Model Exchange FMU, which Waveloom integrates, reading the inputs at every stage. */
public final class ExchangeModel implements Model {
    /** The rejections from one check of the way back to the next. It is prime, so as not to keep to one iteration. */
    private static final int CHECK_EVERY = 7;

    private final HybridSystem system;
    private final RadauIntegrator integrator;
    private final SmallStates smallStates = new SmallStates();

    /** The accepted point, and what else a rejection goes back to. */
    private Point accepted;

    private RadauIntegrator.Memory memory;
    private int eventCount;
    private double[] fingerprint = {};

    private @Nullable WindowIntegration pass;
    private double window;
    private boolean asksForEvent;
    private long rejections;
    private boolean drifts;

    public ExchangeModel(Instances instances, Setup setup) {
        this.system = new HybridSystem(instances, setup);
        this.integrator = new RadauIntegrator(this::derivatives, setup.fmu().tolerance());
        this.accepted = new Point(setup.fmu().start(), new double[0], setup.newInputs());
        this.memory = integrator.memory();
    }

    @Override
    public double[] startOutputs() {
        return system.outputs();
    }

    @Override
    public double[] outputs(double[] inputs) {
        return system.outputs(accepted.withInputs(inputs));
    }

    @Override
    public Status handleEvents(double[] inputs) {
        accepted = accepted.withInputs(inputs);
        boolean timely = system.nextEvent() <= accepted.time() + WindowIntegration.slack(accepted.time(), window);
        boolean due = !system.isInitialized()
                || (!system.terminates()
                        && (timely || asksForEvent || system.hasNewInputs(accepted) || system.hasCrossed(accepted)));
        if (due) {
            double time = timely ? Math.max(accepted.time(), system.nextEvent()) : accepted.time();
            Point before = new Point(time, accepted.state(), inputs);
            accepted = system.isInitialized() ? system.handleEvent(before) : system.initialize(before);
            integrator.restart();
            asksForEvent = false;
        }
        return system.status(due);
    }

    @Override
    public Pass advance(Request request) {
        double[] times = request.times();
        if (fingerprint.length == 0) {
            handleEvents(request.inputs().function().apply(times[0]));
            memory = integrator.memory();
            eventCount = system.events().size();
            fingerprint = fingerprint();
        }
        pass = new WindowIntegration(system, integrator, request, accepted);
        window = times[times.length - 1] - times[0];
        return pass.run();
    }

    @Override
    public void reject() {
        if (pass != null && pass.hasChangedInstance()) {
            replay(
                    system.events().subList(0, eventCount),
                    fingerprint,
                    "go back to the window's start; use windows shorter than the delay, or an explicit scheme");
        } else if (pass != null && !drifts && ++rejections % CHECK_EVERY == 0) {
            drifts = !Agreement.holdsRoughly(fingerprint, fingerprint());
        }
        integrator.restore(memory);
        pass = null;
    }

    @Override
    public Status accept() {
        WindowIntegration last = Objects.requireNonNull(pass);
        asksForEvent = last.completeSteps();
        accepted = last.end();
        smallStates.add(last.smallStates());
        fingerprint = new double[0];
        pass = null;
        return system.status(false);
    }

    @Override
    public Map<String, double[]> save() {
        return Map.of(
                "scalars",
                        new double[] {
                            accepted.state().length, integrator.memory().step(), window, asksForEvent ? 1 : 0
                        },
                "point", accepted.pack().toArray(),
                "events",
                        system.events().stream()
                                .flatMapToDouble(ExchangeModel::packEvent)
                                .toArray(),
                "jacobian", integrator.memory().jacobian(),
                "fingerprint", fingerprint());
    }

    @Override
    public Status load(Map<String, double[]> saved) {
        Function<String, double[]> entry = key -> Objects.requireNonNull(saved.get(key));
        double[] scalars = entry.apply("scalars");
        accepted = Point.unpack(entry.apply("point"), (int) scalars[0]);
        integrator.restore(new RadauIntegrator.Memory(scalars[1], entry.apply("jacobian")));
        window = scalars[2];
        asksForEvent = scalars[3] != 0;
        double[] packed = entry.apply("events");
        List<Point> events = new ArrayList<>();
        for (int from = 0, to; from < packed.length; from = to) {
            to = from + 2 + (int) packed[from] + accepted.inputs().length;
            events.add(Point.unpack(Arrays.copyOfRange(packed, from + 1, to), (int) packed[from]));
        }
        replay(events, entry.apply("fingerprint"), "be resumed; start the run again");
        return system.status(false);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        double small = smallStates.smallest(system.nominals());
        if (small > 0) {
            warnings.add("has a state that stays below 1e" + (int) Math.ceil(Math.log10(small))
                    + " of its nominal value, too small for the tolerance to bound its error; unless it is only noise,"
                    + " give it a 'nominal' in the model, or lower the solver's 'tolerance'");
        }
        if (drifts) {
            warnings.add("does not quite go back to a window's start, as a model with a delay does not, which costs"
                    + " the run its order; check the results against those of a smaller time.window");
        }
        return warnings;
    }

    @Override
    public void terminate() {
        system.terminate();
    }

    private static DoubleStream packEvent(Point event) {
        return DoubleStream.concat(DoubleStream.of(event.state().length), event.pack());
    }

    private double[] derivatives(double time, double[] state) {
        return Objects.requireNonNull(pass).derivatives(time, state);
    }

    /** What the FMU gives at the accepted point, which shows whether it is in the same state as before. */
    private double[] fingerprint() {
        return Stream.of(new double[] {system.nextEvent()}, system.derivatives(accepted), system.outputs(accepted))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private void replay(List<Point> events, double[] expected, String consequence) {
        system.replay(events);
        if (!Agreement.holds(expected, fingerprint())) {
            throw new FmuException(
                    "it has a state beyond its continuous states and its events, as a delay has, so it cannot "
                            + consequence,
                    false);
        }
    }
}
