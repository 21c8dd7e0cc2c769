package dev.waveloom.core.internal.assembly;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.solver.Solver;

/** Stands between the loop and its plugins, to examine them. A plain run has {@link #NONE}. */
public interface PluginInterceptor {
    PluginInterceptor NONE = new PluginInterceptor() {};

    default Solver solver(String name, Solver solver) {
        return solver;
    }

    default Accelerator accelerator(Accelerator accelerator) {
        return accelerator;
    }
}
