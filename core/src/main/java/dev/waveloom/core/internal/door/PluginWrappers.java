package dev.waveloom.core.internal.door;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.core.internal.assembly.PluginInterceptor;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** The wrappers that a caller has asked for. The one that was added last is the outermost. */
public record PluginWrappers(
        List<BiFunction<String, Solver, Solver>> solvers, List<UnaryOperator<Accelerator>> accelerators)
        implements PluginInterceptor {
    @Override
    public Solver solver(String name, Solver solver) {
        Solver wrapped = solver;
        for (BiFunction<String, Solver, Solver> wrapper : solvers) {
            wrapped = wrapper.apply(name, wrapped);
        }
        return wrapped;
    }

    @Override
    public Accelerator accelerator(Accelerator accelerator) {
        Accelerator wrapped = accelerator;
        for (UnaryOperator<Accelerator> wrapper : accelerators) {
            wrapped = wrapper.apply(wrapped);
        }
        return wrapped;
    }
}
