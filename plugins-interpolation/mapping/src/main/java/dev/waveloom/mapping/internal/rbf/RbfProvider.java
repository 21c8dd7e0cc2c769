package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.api.Context;
import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import java.util.List;

/** Offers mapping by radial basis functions as {@code rbf}. */
public final class RbfProvider implements MappingProvider {
    static final Option<Basis> BASIS = Option.choice(
                    "basis",
                    "Radial basis function; auto is the thin-plate spline, or the smoothest stable one per patch",
                    Basis.class)
            .withDefault(Basis.AUTO);
    static final Option<Double> SUPPORT_RADIUS = Option.real(
                    "support-radius",
                    "Support radius of a Wendland function; by default derived from the vertex spacing")
            .greaterThan(0)
            .optional();
    static final Option<RbfMapping.Method> METHOD = Option.choice(
                    "method",
                    "One global interpolant, or a blend of small patches; auto chooses by the mesh sizes",
                    RbfMapping.Method.class)
            .withDefault(RbfMapping.Method.AUTO);
    static final Option<Integer> PATCH_SIZE = Option.integer(
                    "patch-size", "Number of vertices per patch of a partition of unity")
            .atLeast(10)
            .atMost(500)
            .withDefault(40);

    @Override
    public String name() {
        return "rbf";
    }

    @Override
    public String summary() {
        return "Radial basis functions; exact for linear fields, and needs only the vertices";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(BASIS, SUPPORT_RADIUS, METHOD, PATCH_SIZE);
    }

    @Override
    public Mapping create(Context context) {
        Options options = context.options();
        if (options.find(SUPPORT_RADIUS).isPresent() && !options.get(BASIS).hasSupport()) {
            throw new SetupException(
                    SUPPORT_RADIUS,
                    "only a Wendland function has a support. Remove support-radius, or name such a basis,"
                            + " as in basis = \"wendland-c2\"");
        }
        return new RbfMapping(context);
    }
}
