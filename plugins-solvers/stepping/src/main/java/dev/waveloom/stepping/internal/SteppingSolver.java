package dev.waveloom.stepping.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.PluginException;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.Domain;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The solver for a {@link Model}: it steps across windows, writes the outputs, and keeps the accepted state.
 *
 * @param <S> the model's state
 */
public final class SteppingSolver<S> implements Solver {
    /** An option that every provider of such a solver lists. */
    public static final Option<Integer> STEPS = Option.integer("steps", "Number of time steps per window")
            .atLeast(1)
            .atMost(10_000_000)
            .withDefault(1);

    /** An option that the provider of a {@link VerifiedModel} lists too. */
    public static final Option<Double> STEP_TOLERANCE = Option.real(
                    "step-tolerance",
                    "Halve steps until their local error is below this times (1 + the solution's norm);"
                            + " steps is then the minimum number per window")
            .atLeast(1e-14)
            .optional();

    private final Model<S> model;
    private final Stepper<S> stepper;
    private final @Nullable ErrorMetrics<S> errors;
    private final double startTime;
    private @Nullable TimedState<S> accepted;
    private @Nullable TimedState<S> reached;

    private SteppingSolver(
            SolverContext context, Model<S> model, Stepper<S> stepper, @Nullable ErrorMetrics<S> errors) {
        this.model = model;
        this.stepper = stepper;
        this.errors = errors;
        this.startTime = context.startTime();
    }

    /** A solver that takes even steps. */
    public static <S> Solver of(SolverContext context, Model<S> model) {
        return new SteppingSolver<>(
                context, model, new UniformStepper<>(model, context.options().get(STEPS)), null);
    }

    /** A solver that may control its steps, and reports its error as {@code metric} and "max-" + {@code metric}. */
    public static Solver verified(SolverContext context, VerifiedModel model, String metric) {
        int steps = context.options().get(STEPS);
        Optional<Double> tolerance = context.options().find(STEP_TOLERANCE);
        Stepper<double[]> stepper = tolerance.isPresent()
                ? new StepDoublingStepper(model, steps, tolerance.get())
                : new UniformStepper<>(model, steps);
        return new SteppingSolver<>(context, model, stepper, new ErrorMetrics<>(model::error, context, metric));
    }

    @Override
    public List<Port> ports() {
        return model.ports();
    }

    @Override
    public OptionalInt steps() {
        return stepper.steps();
    }

    @Override
    public void startValues(StartValues values) {
        writeOutputs(accepted().time(), accepted().state(), values::write);
    }

    @Override
    public void advance(Window window) {
        model.beginPass();
        if (errors != null) {
            errors.beginPass();
        }
        S end = stepper.integrate(window, accepted().state(), (time, state) -> onStep(window, time, state));
        reached = new TimedState<>(window.end(), end);
    }

    @Override
    public void reject() {
        reached = null;
    }

    @Override
    public void accept() {
        accepted = Objects.requireNonNull(reached, "no window has been crossed");
        stepper.endWindow();
        if (errors != null) {
            errors.accept();
        }
    }

    @Override
    public Optional<Domain> domain() {
        return model.domain(accepted().time(), accepted().state());
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        state.putDouble("time", accepted().time());
        model.save(accepted().state(), state.child("state"));
        if (errors != null) {
            errors.save(state);
        }
    }

    @Override
    public void load(StateReader state) {
        accepted = new TimedState<>(state.getDouble("time"), model.load(state.child("state")));
        if (errors != null) {
            errors.load(state);
        }
    }

    /** Made on first use, so that validating a case costs nothing. */
    private TimedState<S> accepted() {
        if (accepted == null) {
            accepted = new TimedState<>(startTime, model.initialState(startTime));
        }
        return accepted;
    }

    private void onStep(Window window, double time, S state) {
        if (Thread.currentThread().isInterrupted()) {
            throw new PluginException("the solver was interrupted");
        }
        writeOutputs(time, state, (port, values) -> window.write(port, time, values));
        if (errors != null) {
            errors.record(time, state);
        }
    }

    private void writeOutputs(double time, S state, BiConsumer<Port, double[]> sink) {
        for (Port port : model.ports()) {
            if (!port.isInput()) {
                double[] values = new double[port.size()];
                model.output(port, time, state, values);
                sink.accept(port, values);
            }
        }
    }
}
