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
        boolean connectivity,
        boolean gradient) {
    static DataDeclaration of(Binding binding, boolean input, String defaultMesh) {
        return new DataDeclaration(
                binding.field(),
                binding.name(),
                binding.mesh().orElse(defaultMesh),
                input,
                binding.isVector(),
                !input && binding.hasStartValue(),
                binding.needsConnectivity(),
                !input && binding.needsGradient());
    }

    /** Data that no field carries. */
    static DataDeclaration unused(String name, String mesh, boolean vector) {
        return new DataDeclaration("", name, mesh, false, vector, false, false, false);
    }

    /** The one declaration for two fields that take the same output. */
    DataDeclaration merge(DataDeclaration other) {
        return new DataDeclaration(
                field,
                name,
                mesh,
                input,
                vector,
                startValue || other.startValue,
                connectivity || other.connectivity,
                gradient || other.gradient);
    }

    /** The key that names its mesh. */
    String meshKey() {
        return "fields." + field + (input ? ".to-mesh" : ".from-mesh");
    }
}
