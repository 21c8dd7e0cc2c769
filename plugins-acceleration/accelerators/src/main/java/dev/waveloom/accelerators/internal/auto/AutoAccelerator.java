package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.Context;
import dev.waveloom.api.Option;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorContext;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.Iteration;
import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.api.acceleration.Regrid;
import dev.waveloom.quasinewton.internal.Backend;
import dev.waveloom.quasinewton.internal.Layouts;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The accelerator {@code auto}: runs a {@link RegularisedAnderson} on a history that is created when the first window shows its size. */
public final class AutoAccelerator implements Accelerator {
    static final Option<Backend> BACKEND = Option.choice(
                    "backend", "Where the history is stored and multiplied", Backend.class)
            .withDefault(Backend.AUTO);
    private static final Option<Double> MEMORY = MemoryBudget.option(2000);

    /** Offers it as {@code auto}. */
    public static final class Provider implements AcceleratorProvider {
        @Override
        public String name() {
            return "auto";
        }

        @Override
        public String summary() {
            return "Quasi-Newton that measures how far to trust past windows, and needs no tuning";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(MEMORY, BACKEND);
        }

        @Override
        public String defaultPredictor() {
            return "auto";
        }

        @Override
        public String defaultCriterion() {
            return "error";
        }

        @Override
        public Accelerator create(AcceleratorContext context) {
            return new AutoAccelerator(context);
        }
    }

    private final Context context;
    private @Nullable VectorHistory history;
    private @Nullable RegularisedAnderson anderson;
    private boolean converged;

    private AutoAccelerator(Context context) {
        this.context = context;
    }

    @Override
    public void beginWindow(Layout layout) {
        if (history == null || !Layouts.sameShape(history.layout(), layout)) {
            startFrom(new VectorHistory(context.options().get(BACKEND).kernel(layout, context), layout));
        }
        anderson().beginWindow(layout);
    }

    @Override
    public void next(Iteration iteration, double[] next) {
        anderson().observe(iteration, false);
        anderson().step(next);
    }

    @Override
    public boolean retreat(double[] good, double[] rejected, double[] next) {
        anderson().retreat(rejected, next);
        return true;
    }

    @Override
    public void endWindow(Iteration last, boolean converged) {
        this.converged = converged;
        anderson().endWindow(last, converged);
    }

    /** One more step, which costs no run of a solver. */
    @Override
    public boolean estimate(Iteration last, double[] solution) {
        if (converged) {
            anderson().estimate(solution);
        }
        return converged;
    }

    @Override
    public void abandonWindow() {
        anderson().abandonWindow();
    }

    @Override
    public boolean regrid(Regrid regrid) {
        anderson().regrid(regrid);
        return true;
    }

    @Override
    public boolean remesh(Regrid map) {
        return regrid(map);
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        if (history != null) {
            history.save(state);
            anderson().save(state);
        }
    }

    @Override
    public void load(StateReader state) {
        if (state.has("units")) {
            startFrom(VectorHistory.load(state, context));
            anderson().load(state);
        }
    }

    @Override
    public void close() {
        if (history != null) {
            history.close();
        }
    }

    private void startFrom(VectorHistory vectors) {
        close();
        history = vectors;
        anderson = new RegularisedAnderson(
                vectors, MemoryBudget.ofMegabytes(context.options().get(MEMORY)));
    }

    private RegularisedAnderson anderson() {
        return Objects.requireNonNull(anderson, "no window has begun");
    }
}
