package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.Option;
import dev.waveloom.api.mapping.Mapping;
import java.util.Map;
import java.util.function.Supplier;

/** The options that describe a program's meshes and data, beyond what its fields say. */
public final class DataOptions {
    /** The number of values per vertex: one, or one for each dimension. */
    public enum Shape {
        SCALAR,
        VECTOR
    }

    public static final Option<Integer> DIMENSIONS = Option.integer(
                    "dimensions", "Number of coordinates per vertex of the program's meshes")
            .atLeast(1)
            .atMost(3)
            .withDefault(3);
    public static final Option<Map<String, Integer>> MESHES = Option.integer(
                    "meshes", "Dimensions by mesh, for a mesh that has others or that carries no field of the program")
            .atLeast(1)
            .atMost(3)
            .table()
            .withDefault(Map.of());
    public static final Option<Map<String, String>> ACCESS = Option.text(
                    "access", "Meshes of other solvers that the program reads and writes, each with its solver")
            .table()
            .withDefault(Map.of());
    public static final Option<Map<String, Supplier<Mapping>>> READ_MAPPINGS = Option.plugin(
                    "read-mappings", "By mesh of access, the consistent mapping for reads at any points", Mapping.class)
            .table()
            .withDefault(Map.of());
    public static final Option<Map<String, Supplier<Mapping>>> WRITE_MAPPINGS = Option.plugin(
                    "write-mappings",
                    "By mesh of access, the conservative mapping for writes at any points",
                    Mapping.class)
            .table()
            .withDefault(Map.of());
    public static final Option<Map<String, Map<String, Shape>>> UNUSED_DATA = Option.choice(
                    "unused-data",
                    "By mesh, data that no field carries: writes are dropped, and reads give zero",
                    Shape.class)
            .table()
            .table()
            .withDefault(Map.of());
    public static final Option<Boolean> PRECICE_CHECKS = Option.flag(
                    "precice-checks", "Whether calls that preCICE refuses or ignores are refused or ignored here too")
            .withDefault(false);

    private DataOptions() {}
}
