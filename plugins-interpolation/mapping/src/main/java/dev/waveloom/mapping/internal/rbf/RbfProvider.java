package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.api.Context;
import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import java.util.List;

/**
 * Offers mapping by radial basis functions as {@code rbf}. Any option selects the classic RBF. They have no declared
 * defaults, since a stored case has its defaults filled in, and must select the same RBF as the case that it came from.
 */
public final class RbfProvider implements MappingProvider {
    private static final int DEFAULT_PATCH_SIZE = 40;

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
                    "One global interpolant, or a blend of small patches; auto chooses by the mesh sizes",
                    ClassicRbfMapping.Method.class)
            .optional();
    static final Option<Integer> PATCH_SIZE = Option.integer(
                    "patch-size",
                    "Number of vertices per patch of a partition of unity; " + DEFAULT_PATCH_SIZE + " if left out")
            .atLeast(10)
            .atMost(500)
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
        return List.of(BASIS, SUPPORT_RADIUS, METHOD, PATCH_SIZE);
    }

    @Override
    public Mapping create(Context context) {
        Options options = context.options();
        if (options().stream().allMatch(option -> options.find(option).isEmpty())) {
            return new LocalRbfMapping(context);
        }
        Basis basis = options.find(BASIS).orElse(Basis.AUTO);
        if (options.find(SUPPORT_RADIUS).isPresent() && !basis.hasSupport()) {
            throw new SetupException(
                    SUPPORT_RADIUS,
                    "only a Wendland function has a support. Remove support-radius, or name such a basis,"
                            + " as in basis = \"wendland-c2\"");
        }
        return new ClassicRbfMapping(
                context,
                basis,
                options.find(SUPPORT_RADIUS),
                options.find(METHOD).orElse(ClassicRbfMapping.Method.AUTO),
                options.find(PATCH_SIZE).orElse(DEFAULT_PATCH_SIZE));
    }
}
