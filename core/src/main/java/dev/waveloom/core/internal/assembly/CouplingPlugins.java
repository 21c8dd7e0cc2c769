package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.acceleration.Predictor;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.window.WindowController;
import dev.waveloom.core.internal.plugin.PluginInstance;
import java.util.Optional;

/**
 * The plugins that the coupling loop is given. One that its table fails to create is missing, and the case is not run.
 *
 * @param predictor none if no field is read before it is written
 * @param accelerator none if windows are not iterated
 */
record CouplingPlugins(
        Optional<PluginInstance<Predictor>> predictor,
        Optional<PluginInstance<Accelerator>> accelerator,
        Optional<PluginInstance<ConvergenceCriterion>> criterion,
        Optional<PluginInstance<WindowController>> controller) {}
