package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.solver.Binding;

/**
 * What the case says of some data that the program reads or writes.
 *
 * @param field the name of the field in the case
 * @param name the program's name for it
 * @param mesh the program's name for its mesh, or empty for the only one that it has
 */
record DataDeclaration(
        String field,
        String name,
        String mesh,
        boolean input,
        boolean vector,
        boolean startValue,
        boolean connectivity) {
    static DataDeclaration of(Binding binding, boolean input) {
        return new DataDeclaration(
                binding.field(),
                binding.name(),
                binding.mesh().orElse(""),
                input,
                binding.isVector(),
                !input && binding.hasStartValue(),
                binding.needsConnectivity());
    }

    /** The one declaration for two fields that take the same output. */
    DataDeclaration merge(DataDeclaration other) {
        return new DataDeclaration(
                field, name, mesh, input, vector, startValue || other.startValue, connectivity || other.connectivity);
    }

    /** The key that names its mesh. */
    String meshKey() {
        return "fields." + field + (input ? ".to-mesh" : ".from-mesh");
    }
}
