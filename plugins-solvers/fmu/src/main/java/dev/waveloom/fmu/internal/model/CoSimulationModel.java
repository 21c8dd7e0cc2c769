package dev.waveloom.fmu.internal.model;

import com.sun.jna.Pointer;
import dev.waveloom.fmu.internal.binding.FmuException;
import dev.waveloom.fmu.internal.binding.Instance;
import dev.waveloom.fmu.internal.binding.Instances;
import dev.waveloom.fmu.internal.binding.VariableGroup;
import dev.waveloom.fmu.internal.description.Capabilities;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Co-Simulation FMU, which integrates itself from sample to sample. In each step an input is its waveform's mean, or
 * its best straight line if the FMU takes derivatives.
 */
public final class CoSimulationModel implements Model {
    /** The share of a step that is taken last and alone, on the inputs at its end, so that the outputs follow those. */
    private static final double REFRESH = 1e-7;

    /** Gauss's two points lie so far from a step's middle. */
    private static final double GAUSS = 0.5 / Math.sqrt(3);

    private static final String REMEDY =
            "; export it for Model Exchange, or use coupling.scheme = \"serial-explicit\" with small windows";

    private final Setup setup;
    private final Capabilities capabilities;
    private final Instances instances;
    private final VariableGroup inputs;
    private final VariableGroup realInputs;
    private final VariableGroup wholeInputs;
    private final VariableGroup outputs;
    private final boolean refreshes;

    private Instance instance;
    private @Nullable Pointer checkpoint;
    private @Nullable Request request;
    private @Nullable Pass pass;
    private boolean initialized;
    private boolean terminates;
    private double time;
    private double lastStep;
    private long steps;

    /** The windows that have been rejected. The rollback is tested in the first, the second, the fourth, and so on. */
    private long rolledBack;

    private boolean rejected;

    /** Whether a rollback has been tested. */
    private boolean trusted;

    public CoSimulationModel(Instances instances, Setup setup) {
        this.setup = setup;
        this.capabilities = setup.fmu().capabilities();
        this.instances = instances;
        this.instance = instances.create();
        this.inputs = new VariableGroup(setup.inputs(), any -> true);
        this.realInputs =
                new VariableGroup(setup.inputs(), input -> input.isContinuous() && capabilities.canInterpolateInputs());
        this.wholeInputs =
                new VariableGroup(setup.inputs(), input -> !input.type().isReal());
        this.outputs = new VariableGroup(setup.outputs(), any -> true);
        this.refreshes = setup.hasFeedThrough() && !setup.inputs().isEmpty() && capabilities.canVaryStep();
        this.time = setup.fmu().start();
    }

    @Override
    public double[] startOutputs() {
        return read();
    }

    @Override
    public double[] outputs(double[] values) {
        if (!initialized) {
            inputs.set(instance, values);
            return read();
        }
        // An explicit scheme is the remedy for a false rollback, so it must use none.
        if (!refreshes || !capabilities.canGetAndSetState() || request == null || !request.repeatable() || terminates) {
            return read();
        }
        if (!trusted && !rollsBack(() -> hold(values), lastStep)) {
            throw falseRollback();
        }
        trusted = true;
        return trial(() -> hold(values), REFRESH * lastStep);
    }

    @Override
    public Status handleEvents(double[] values) {
        boolean due = !initialized;
        if (due) {
            if (setup.startsAfresh()) {
                instance.close();
                instance = instances.create();
            }
            inputs.set(instance, values);
            instance.exitInitialization();
            initialized = true;
        }
        return status(due);
    }

    @Override
    public Pass advance(Request given) {
        handleEvents(given.inputs().function().apply(time));
        if (checkpoint == null && given.repeatable() && capabilities.canGetAndSetState()) {
            checkpoint = instance.state();
        }
        request = given;
        pass = null;
        pass = cross(given);
        return pass;
    }

    @Override
    public void reject() {
        if (checkpoint == null) {
            throw new FmuException(
                    "it cannot go back to a window's start (canGetAndSetFMUstate), which an implicit scheme needs"
                            + REMEDY,
                    false);
        }
        instance.setState(checkpoint);
        rolledBack += rejected ? 0 : 1;
        if (!rejected && Long.bitCount(rolledBack) == 1 && pass != null && request != null) {
            Request same = request;
            if (!repeats(flat(pass), () -> flat(cross(same)))) {
                throw falseRollback();
            }
            trusted = true;
            instance.setState(checkpoint);
        }
        rejected = true;
    }

    @Override
    public Status accept() {
        double[] times = Objects.requireNonNull(request).times();
        time = times[times.length - 1];
        lastStep = times[1] - times[0];
        terminates = Objects.requireNonNull(pass).terminates();
        rejected = false;
        if (checkpoint != null) {
            instance.free(checkpoint);
            checkpoint = null;
        }
        return status(false);
    }

    @Override
    public Map<String, double[]> save() {
        byte[] state = instance.serialize();
        return Map.of(
                "scalars",
                new double[] {time, lastStep},
                "fingerprint",
                read(),
                "state",
                IntStream.range(0, state.length).mapToDouble(i -> state[i]).toArray());
    }

    @Override
    public Status load(Map<String, double[]> saved) {
        Function<String, double[]> entry = key -> Objects.requireNonNull(saved.get(key));
        instance.exitInitialization();
        initialized = true;
        // Its outputs alone would not show that setting a state spoils its parameters.
        lastStep = entry.apply("scalars")[1];
        if (lastStep > 0 && !rollsBack(() -> {}, lastStep)) {
            throw falseRestart();
        }
        ByteBuffer state = ByteBuffer.allocate(entry.apply("state").length);
        Arrays.stream(entry.apply("state")).forEach(value -> state.put((byte) value));
        instance.deserialize(state.array());
        time = entry.apply("scalars")[0];
        if (!Agreement.holds(entry.apply("fingerprint"), read())) {
            throw falseRestart();
        }
        return status(false);
    }

    @Override
    public void terminate() {
        instance.terminate();
    }

    /** The outputs after a step, which is then taken back. */
    private double[] trial(Runnable setInputs, double size) {
        Pointer state = instance.state();
        setInputs.run();
        instance.doStep(time, size);
        double[] values = read();
        instance.setState(state);
        instance.free(state);
        return values;
    }

    private boolean rollsBack(Runnable setInputs, double size) {
        return repeats(trial(setInputs, size), () -> trial(setInputs, size));
    }

    /** Whether steps that have given some outputs give them again, after a rollback. */
    private static boolean repeats(double[] before, Supplier<double[]> steps) {
        try {
            return Agreement.holds(before, steps.get());
        } catch (FmuException e) {
            return false;
        }
    }

    private static FmuException falseRollback() {
        return new FmuException(
                "its rollback is not true: after it was set back, equal inputs gave other outputs" + REMEDY, false);
    }

    private static FmuException falseRestart() {
        return new FmuException(
                "it does not come back to the state that it saved, so it cannot be resumed; start the run again",
                false);
    }

    private Pass cross(Request window) {
        double[] times = window.times();
        DoubleFunction<double[]> waveform = window.inputs().function();
        double[][] samples = new double[times.length - 1][];
        boolean ended = false;
        for (int k = 0; k < samples.length; k++) {
            double size = times[k + 1] - times[k];
            double last = refreshes ? times[k + 1] - REFRESH * size : times[k + 1];
            if (!ended) {
                fit(waveform, times[k], size);
                ended = instance.doStep(times[k], last - times[k]);
                steps++;
            }
            if (!ended && last < times[k + 1]) {
                hold(waveform.apply(times[k + 1]));
                ended = instance.doStep(last, times[k + 1] - last);
            }
            samples[k] = read();
        }
        return new Pass(samples, Double.POSITIVE_INFINITY, ended);
    }

    private void fit(DoubleFunction<double[]> waveform, double start, double size) {
        double[] early = waveform.apply(start + (0.5 - GAUSS) * size);
        double[] late = waveform.apply(start + (0.5 + GAUSS) * size);
        double[] values = new double[early.length];
        double[] slopes = new double[early.length];
        Arrays.setAll(values, i -> (early[i] + late[i]) / 2);
        Arrays.setAll(slopes, i -> (late[i] - early[i]) / (2 * GAUSS * size));
        inputs.set(instance, values);
        wholeInputs.set(instance, late);
        Arrays.setAll(values, i -> values[i] - slopes[i] * size / 2);
        realInputs.set(instance, values);
        realInputs.setSlopes(instance, slopes);
    }

    private void hold(double[] values) {
        inputs.set(instance, values);
        realInputs.setSlopes(instance, new double[values.length]);
    }

    private double[] read() {
        double[] values = setup.newOutputs();
        outputs.get(instance, values);
        return values;
    }

    private Status status(boolean hadEvents) {
        return new Status(hadEvents, Double.POSITIVE_INFINITY, terminates, steps);
    }

    private static double[] flat(Pass samples) {
        return Arrays.stream(samples.samples()).flatMapToDouble(Arrays::stream).toArray();
    }
}
