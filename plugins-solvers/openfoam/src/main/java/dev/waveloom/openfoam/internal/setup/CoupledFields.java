package dev.waveloom.openfoam.internal.setup;

import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.Binding;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.input.internal.text.Words;
import java.util.List;

/** What the case sends to OpenFOAM and takes from it, in the order in which the values travel. */
public record CoupledFields(List<Quantity> reads, List<Quantity> writes) {
    public static CoupledFields of(SolverContext context) {
        List<Quantity> reads = named(
                context.inputs(), "input", List.of(Quantity.DISPLACEMENT, Quantity.TEMPERATURE, Quantity.HEAT_FLUX));
        if (reads.contains(Quantity.TEMPERATURE) && reads.contains(Quantity.HEAT_FLUX)) {
            throw new SetupException(
                    "a patch cannot be given both its temperature and its heat-flux; send one, and take the other");
        }
        return new CoupledFields(
                reads,
                named(context.outputs(), "output", List.of(Quantity.FORCE, Quantity.TEMPERATURE, Quantity.HEAT_FLUX)));
    }

    boolean has(Quantity quantity) {
        return reads.contains(quantity) || writes.contains(quantity);
    }

    private static List<Quantity> named(List<Binding> bindings, String side, List<Quantity> offered) {
        List<String> ports = offered.stream().map(Quantity::port).toList();
        for (Binding binding : bindings) {
            if (!ports.contains(binding.name())) {
                throw new SetupException("OpenFOAM has no " + side + " '" + binding.name() + "'; in the field '"
                        + binding.field() + "', set " + side + " to one of " + Words.quoted(ports));
            }
        }
        return offered.stream()
                .filter(quantity ->
                        bindings.stream().anyMatch(binding -> binding.name().equals(quantity.port())))
                .toList();
    }
}
