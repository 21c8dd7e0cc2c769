package dev.waveloom.openfoam.internal.setup;

import dev.waveloom.api.Option;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The keys of a solver of the type {@code openfoam}. */
public final class OpenfoamOptions {
    public static final Option<Path> CASE = Option.path("case", "The case folder, of which each run makes a copy");
    public static final Option<List<String>> PATCHES =
            Option.text("patches", "The patches that are coupled").list();
    public static final Option<Double> DENSITY = Option.real(
                    "density", "Density in kg/m³, for the force of an incompressible solver")
            .greaterThan(0)
            .optional();
    public static final Option<Double> REFERENCE_PRESSURE = Option.real(
                    "reference-pressure", "Pressure in Pa that exerts no force, such as that behind the wall")
            .withDefault(0.0);
    public static final Option<Double> CONDUCTIVITY = Option.real(
                    "conductivity",
                    "Conductivity in W/(m K), for the heat flux of a solver that has no thermophysical model")
            .greaterThan(0)
            .optional();
    public static final Option<Integer> DIMENSIONS = Option.integer(
                    "dimensions", "Dimensions of the meshes; 2 drops the axis along which the case is empty")
            .atLeast(2)
            .atMost(3)
            .withDefault(3);
    public static final Option<Integer> STEPS = Option.integer(
                    "steps", "Number of time steps per window; by default as many as the case's deltaT needs")
            .atLeast(1)
            .atMost(1_000_000)
            .optional();
    public static final Option<Integer> RANKS = Option.integer("ranks", "Number of MPI ranks")
            .atLeast(1)
            .atMost(100_000)
            .withDefault(1);
    public static final Option<Map<String, String>> PARAMETERS = Option.text(
                    "parameters", "Values for {{name}} in the case's files")
            .table()
            .withDefault(Map.of());
    public static final Option<Path> INSTALLATION = Option.path(
                    "installation", "The conda environment that has OpenFOAM; by default OpenFOAM is found on the PATH")
            .optional();
    public static final Option<Double> TIMEOUT = Option.real(
                    "timeout", "Timeout in seconds for a time step; unlimited by default")
            .greaterThan(0)
            .optional();

    public static final List<Option<?>> ALL = List.of(
            CASE,
            PATCHES,
            DENSITY,
            REFERENCE_PRESSURE,
            CONDUCTIVITY,
            DIMENSIONS,
            STEPS,
            RANKS,
            PARAMETERS,
            INSTALLATION,
            TIMEOUT);

    private OpenfoamOptions() {}
}
