package dev.waveloom.calculix.internal;

import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.Binding;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.Window;
import dev.waveloom.calculix.internal.deck.CoupledStep;
import dev.waveloom.calculix.internal.job.NodalLoad;
import dev.waveloom.calculix.internal.job.NodalVariable;
import dev.waveloom.calculix.internal.mesh.CouplingInterface;
import dev.waveloom.calculix.internal.mesh.SurfaceIntegral;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ports that a case uses, and how their values become CalculiX's nodal loads and come from its nodal results. */
final class CoupledFields {

    private final CoupledStep step;

    private final CouplingInterface surface;
    private final Map<NodalLoad, Port> inputs = new EnumMap<>(NodalLoad.class);
    private final Map<NodalVariable, Port> outputs = new EnumMap<>(NodalVariable.class);
    private final Map<NodalLoad, double[]> inherited = new EnumMap<>(NodalLoad.class);
    private @Nullable SurfaceIntegral integral;

    CoupledFields(SolverContext context, CoupledStep step, CouplingInterface surface, InterfaceCards cards) {
        this.step = step;

        this.surface = surface;
        for (Binding binding : context.inputs()) {
            NodalLoad load = load(binding);
            Port port = Port.input(binding.name(), surface.mesh());
            inputs.put(load, load == NodalLoad.FORCE ? port.vector() : port);
        }
        for (Binding binding : context.outputs()) {
            NodalVariable variable = variable(binding);
            Port port = Port.output(binding.name(), surface.mesh());
            outputs.put(variable, variable == NodalVariable.U ? port.vector() : port);
        }
        if (inputs.containsKey(NodalLoad.HEAT)
                && (inputs.containsKey(NodalLoad.FIXED_TEMPERATURE) || outputs.containsKey(NodalVariable.RFL))) {
            throw new SetupException("CalculiX reads heat-flux and writes temperature, or the reverse; remove a field");
        }
        if (inputs.containsKey(NodalLoad.HEAT) || outputs.containsKey(NodalVariable.RFL)) {
            integral();
        }
        if (outputs.containsKey(NodalVariable.RFL) && step.storesHeat()) {
            context.warn(
                    "in a transient step, CalculiX's heat-flux lacks the heat that the coupled nodes store, so energy is not conserved. Make the elements there thin, or send heat-flux to CalculiX and take its temperature");
        }
        cards.check(inputs.keySet());
        inputs.forEach((load, port) -> {
            if (load == NodalLoad.FORCE || load == NodalLoad.HEAT) {
                inherited.put(load, cards.inherited(load, port.components()));
            }
        });
    }

    CouplingInterface surface() {
        return surface;
    }

    List<Port> ports() {
        return Stream.concat(inputs.values().stream(), outputs.values().stream())
                .toList();
    }

    Set<NodalLoad> loads() {
        return inputs.keySet();
    }

    Map<NodalVariable, Port> outputs() {
        return outputs;
    }

    /** What each step prints. There is always something, which shows that the step has ended, and when. */
    List<NodalVariable> printed() {
        return Stream.concat(
                        outputs.keySet().stream(), Stream.of(step.solvesHeat() ? NodalVariable.NT : NodalVariable.U))
                .distinct()
                .toList();
    }

    /** The nodal arrays that the inputs give at a time. */
    Map<NodalLoad, double[]> read(Window window, double time) {
        Map<NodalLoad, double[]> loads = new EnumMap<>(NodalLoad.class);
        inputs.forEach((load, port) -> {
            double[] values = new double[port.size()];
            window.read(port, time, values);
            double[] nodal = switch (load) {
                case FORCE -> surface.divideAmongNodes(values, port.components());
                case HEAT -> integral().loads(values);
                case FIXED_TEMPERATURE, GIVEN_TEMPERATURE -> surface.copyToNodes(values);
            };
            double[] own = inherited.get(load);
            if (own != null) {
                Arrays.setAll(nodal, i -> nodal[i] + own[i]);
            }
            loads.put(load, nodal);
        });
        return loads;
    }

    /** The values of an output, from its nodal array. The heat flux is the one that leaves the solid. */
    double[] output(NodalVariable variable, double[] nodal) {
        return variable == NodalVariable.RFL
                ? integral().flux(Arrays.stream(nodal).map(heat -> -heat).toArray())
                : surface.mean(nodal, variable.components(surface.mesh().dimensions()));
    }

    private NodalLoad load(Binding binding) {
        return switch (binding.name()) {
            case "force" -> solved(NodalLoad.FORCE, step.solvesMechanics(), binding);
            case "heat-flux" -> solved(NodalLoad.HEAT, step.solvesHeat(), binding);
            case "temperature" -> step.solvesHeat() ? NodalLoad.FIXED_TEMPERATURE : NodalLoad.GIVEN_TEMPERATURE;
            default -> throw unknown(binding, "input", "force, temperature or heat-flux");
        };
    }

    private NodalVariable variable(Binding binding) {
        return switch (binding.name()) {
            case "displacement" -> solved(NodalVariable.U, step.solvesMechanics(), binding);
            case "temperature" -> solved(NodalVariable.NT, step.solvesHeat(), binding);
            case "heat-flux" -> solved(NodalVariable.RFL, step.solvesHeat(), binding);
            default -> throw unknown(binding, "output", "displacement, temperature or heat-flux");
        };
    }

    private <T> T solved(T meaning, boolean solved, Binding binding) {
        if (!solved) {
            throw step.procedure()
                    .head()
                    .problem("a step with " + step.procedure().keyword() + " has no " + binding.name() + "; use "
                            + (step.solvesHeat() ? "*DYNAMIC, *STATIC" : "*HEAT TRANSFER")
                            + " or *COUPLED TEMPERATURE-DISPLACEMENT, or remove the field '" + binding.field() + "'");
        }
        return meaning;
    }

    private static SetupException unknown(Binding binding, String key, String names) {
        return new SetupException("CalculiX has no " + key + " '" + binding.name() + "'; in the field '"
                + binding.field() + "', set " + key + " to " + names);
    }

    private SurfaceIntegral integral() {
        if (integral == null) {
            integral = new SurfaceIntegral(surface);
        }
        return integral;
    }
}
