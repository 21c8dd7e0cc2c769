package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.api.Context;
import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.mapping.internal.geometry.Axis;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * Offers mapping by radial basis functions as {@code rbf}. Any option selects the classic RBF. They have no declared
 * defaults, since a stored case has its defaults filled in, and must select the same RBF as the case that it came from.
 */
public final class RbfProvider implements MappingProvider {
    private static final int DEFAULT_PATCH_SIZE = 40;
    private static final double DEFAULT_OVERLAP = 0.15;

    static final Option<Basis> BASIS = Option.choice(
                    "basis",
                    "Radial basis function; auto is the thin-plate spline, or the smoothest stable one per patch",
                    Basis.class)
            .optional();
    static final Option<Double> SUPPORT_RADIUS = Option.real(
                    "support-radius",
                    "Support radius of a Wendland function; by default derived from the vertex spacing")
            .greaterThan(0)
            .optional();
    static final Option<ClassicRbfMapping.Method> METHOD = Option.choice(
                    "method",
                    "One global interpolant, a blend of small patches, or of preCICE's clusters; auto chooses between the first two",
                    ClassicRbfMapping.Method.class)
            .optional();
    static final Option<Integer> PATCH_SIZE = Option.integer(
                    "patch-size",
                    "Number of vertices per patch of a partition of unity; " + DEFAULT_PATCH_SIZE + " if left out")
            .atLeast(10)
            .atMost(500)
            .optional();

    static final Option<DirectRbfMapping.Polynomial> POLYNOMIAL = Option.choice(
                    "polynomial",
                    "The linear polynomial: solved for with the rest (on, if left out), none, or fitted first",
                    DirectRbfMapping.Polynomial.class)
            .optional();
    static final Option<Double> SHAPE_PARAMETER = Option.real(
                    "shape-parameter", "c in the Gaussian exp(−c²r²), or in the multiquadrics (c² + r²)^±½")
            .greaterThan(0)
            .optional();
    static final Option<List<Axis>> DEAD_AXES = Option.choice("dead-axes", "Coordinates to ignore", Axis.class)
            .list()
            .optional();

    static final Option<Double> OVERLAP = Option.real(
                    "overlap",
                    "For clusters: the share of a radius by which neighbours overlap; " + DEFAULT_OVERLAP
                            + " if left out")
            .atLeast(0)
            .lessThan(1)
            .optional();
    static final Option<ClusterGrid.Centres> CENTRES = Option.choice(
                    "centres",
                    "For clusters: on a grid, moved to the nearest source vertex (projected, if left out), or so moved"
                            + " only where a target is in reach",
                    ClusterGrid.Centres.class)
            .optional();

    @Override
    public String name() {
        return "rbf";
    }

    @Override
    public String summary() {
        return "Radial basis functions; local ones that adapt to the mesh, or with any option the classic ones";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                BASIS, SUPPORT_RADIUS, METHOD, PATCH_SIZE, POLYNOMIAL, SHAPE_PARAMETER, DEAD_AXES, OVERLAP, CENTRES);
    }

    @Override
    public Mapping create(Context context) {
        List<Axis> dead = context.options().find(DEAD_AXES).orElse(List.of());
        return dead.isEmpty() ? alongAllAxes(context) : new DeadAxes(alongAllAxes(context), dead);
    }

    private Mapping alongAllAxes(Context context) {
        Options options = context.options();
        if (options().stream()
                .allMatch(option -> option == DEAD_AXES || options.find(option).isEmpty())) {
            return new LocalRbfMapping(context);
        }
        Basis basis = options.find(BASIS).orElse(Basis.AUTO);
        if (options.find(SUPPORT_RADIUS).isPresent() && !basis.hasSupport()) {
            throw new SetupException(
                    SUPPORT_RADIUS,
                    "only a Wendland function has a support. Remove support-radius, or name such a basis,"
                            + " as in basis = \"wendland-c2\"");
        }
        if (options.find(SHAPE_PARAMETER).isPresent()
                && (!basis.hasShape() || options.find(SUPPORT_RADIUS).isPresent())) {
            throw new SetupException(
                    SHAPE_PARAMETER,
                    "only a multiquadric, or a Gaussian with no support-radius, has one; remove this key");
        }
        DirectRbfMapping.Polynomial polynomial = options.find(POLYNOMIAL).orElse(DirectRbfMapping.Polynomial.ON);
        ClassicRbfMapping.Method method = options.find(METHOD).orElse(ClassicRbfMapping.Method.AUTO);
        int patchSize = options.find(PATCH_SIZE).orElse(DEFAULT_PATCH_SIZE);
        if (method == ClassicRbfMapping.Method.CLUSTERS) {
            DoubleUnaryOperator kernel = RadialFunctions.of(basis, options);
            return new ClusterRbfMapping(
                    () -> new DirectRbfMapping(context, kernel, polynomial),
                    new ClusterGrid.Settings(
                            patchSize,
                            options.find(OVERLAP).orElse(DEFAULT_OVERLAP),
                            options.find(CENTRES).orElse(ClusterGrid.Centres.PROJECTED)));
        }
        for (Option<?> option : List.of(OVERLAP, CENTRES)) {
            if (options.find(option).isPresent()) {
                throw new SetupException(option, "only method = \"clusters\" has this; set that, or remove this key");
            }
        }
        Supplier<Mapping> classic =
                () -> new ClassicRbfMapping(context, basis, options.find(SUPPORT_RADIUS), method, patchSize);
        if (basis.isClassic() && polynomial == DirectRbfMapping.Polynomial.ON) {
            return classic.get();
        }
        Mapping direct = new DirectRbfMapping(context, RadialFunctions.of(basis, options), polynomial);
        if (method != ClassicRbfMapping.Method.PARTITION_OF_UNITY) {
            return direct;
        }
        // A source of under two patches is one patch, which is the global interpolant.
        return (source, target) -> {
            if (source.size() < 2 * patchSize) {
                return direct.between(source, target);
            }
            if (basis.isClassic()) {
                context.warn("on " + source + " it uses polynomial = \"on\", which is all that patches have");
                return classic.get().between(source, target);
            }
            context.warn("on " + source + " it is global, since patches do not have this basis");
            return direct.between(source, target);
        };
    }
}
