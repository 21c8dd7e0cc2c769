package dev.waveloom.api.solver;

import dev.waveloom.api.Mesh;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A field that a solver reads or writes, under the solver's name for it. Immutable, and compared by identity. */
public final class Port {
    private final String name;
    private final Mesh mesh;
    private final boolean input;
    private final boolean vector;
    private final @Nullable Unit unit;

    private Port(String name, Mesh mesh, boolean input, boolean vector, @Nullable Unit unit) {
        this.unit = unit;
        this.name = name;
        this.mesh = mesh;
        this.input = input;
        this.vector = vector;
    }

    /** A scalar field that the solver reads. The case must send it. */
    public static Port input(String name, Mesh mesh) {
        return new Port(name, mesh, true, false, null);
    }

    /** A scalar field that the solver writes. The case need not use it. */
    public static Port output(String name, Mesh mesh) {
        return new Port(name, mesh, false, false, null);
    }

    /** A port like this one, with a component for each dimension of the mesh. */
    public Port vector() {
        return new Port(name, mesh, input, true, unit);
    }

    /** A port like this one, whose values are in a unit. */
    public Port withUnit(Unit valueUnit) {
        return new Port(name, mesh, input, vector, valueUnit);
    }

    /** The unit of its values, if the solver has declared one. */
    public Optional<Unit> unit() {
        return Optional.ofNullable(unit);
    }

    /** The solver's name for the field. */
    public String name() {
        return name;
    }

    /** Where its values live. */
    public Mesh mesh() {
        return mesh;
    }

    /** Whether the solver reads it. */
    public boolean isInput() {
        return input;
    }

    /** Whether it has a component for each dimension. */
    public boolean isVector() {
        return vector;
    }

    /** The number of values per vertex. */
    public int components() {
        return vector ? mesh.dimensions() : 1;
    }

    /** The length of its arrays: vertices times components. */
    public int size() {
        return mesh.size() * components();
    }

    @Override
    public String toString() {
        return (input ? "input '" : "output '") + name + "'";
    }
}
