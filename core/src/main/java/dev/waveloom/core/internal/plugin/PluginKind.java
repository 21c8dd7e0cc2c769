package dev.waveloom.core.internal.plugin;

import dev.waveloom.api.Provider;
import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.AcceleratorProvider;
import dev.waveloom.api.acceleration.Predictor;
import dev.waveloom.api.acceleration.PredictorProvider;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.ConvergenceCriterionProvider;
import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.interpolation.InterpolatorProvider;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.api.output.ResultWriterProvider;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.api.window.WindowController;
import dev.waveloom.api.window.WindowControllerProvider;
import java.util.List;

/**
 * A kind of plugin.
 *
 * @param service the interface that its providers implement
 * @param product the interface of what they create
 */
public record PluginKind<P extends Provider<?, ?>>(String name, Class<P> service, Class<?> product) {
    public static final PluginKind<SolverProvider> SOLVER =
            new PluginKind<>("solver", SolverProvider.class, Solver.class);
    public static final PluginKind<InterpolatorProvider> INTERPOLATOR =
            new PluginKind<>("interpolator", InterpolatorProvider.class, Interpolator.class);
    public static final PluginKind<AcceleratorProvider> ACCELERATOR =
            new PluginKind<>("accelerator", AcceleratorProvider.class, Accelerator.class);
    public static final PluginKind<PredictorProvider> PREDICTOR =
            new PluginKind<>("predictor", PredictorProvider.class, Predictor.class);
    public static final PluginKind<MappingProvider> MAPPING =
            new PluginKind<>("mapping", MappingProvider.class, Mapping.class);
    public static final PluginKind<ConvergenceCriterionProvider> CRITERION =
            new PluginKind<>("criterion", ConvergenceCriterionProvider.class, ConvergenceCriterion.class);
    public static final PluginKind<WindowControllerProvider> WINDOW_CONTROLLER =
            new PluginKind<>("window-controller", WindowControllerProvider.class, WindowController.class);
    public static final PluginKind<ResultWriterProvider> WRITER =
            new PluginKind<>("writer", ResultWriterProvider.class, ResultWriter.class);

    public static final List<PluginKind<?>> ALL =
            List.of(SOLVER, INTERPOLATOR, ACCELERATOR, PREDICTOR, MAPPING, CRITERION, WINDOW_CONTROLLER, WRITER);

    /** The kind whose providers create this interface. */
    public static PluginKind<?> creating(Class<?> product) {
        return ALL.stream()
                .filter(kind -> kind.product.equals(product))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(product.getName() + " is no kind of plugin"));
    }

    // A record's own versions of these cost start-up time, and each kind exists once.
    @Override
    public boolean equals(Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
