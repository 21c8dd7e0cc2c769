package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import java.util.function.DoubleUnaryOperator;

/** The radial functions φ(r) in their whole form, with r in the mesh's own units. */
final class RadialFunctions {
    /** The value below which a Gaussian is cut off. */
    private static final double GAUSSIAN_CUT_OFF = 1e-9;

    private RadialFunctions() {}

    /** The function that a case's options name. */
    static DoubleUnaryOperator of(Basis basis, Options options) {
        return switch (basis) {
            case AUTO, THIN_PLATE_SPLINE -> r -> r == 0 ? 0 : r * r * Math.log(r);
            case VOLUME_SPLINE -> r -> r;
            case MULTIQUADRIC -> multiquadric(needed(RbfProvider.SHAPE_PARAMETER, options), 0.5);
            case INVERSE_MULTIQUADRIC -> multiquadric(needed(RbfProvider.SHAPE_PARAMETER, options), -0.5);
            case GAUSSIAN -> gaussian(options);
            case WENDLAND_C0 -> compact(options, p -> Math.pow(1 - p, 2));
            case WENDLAND_C2 -> compact(options, p -> Math.pow(1 - p, 4) * (1 + 4 * p));
            case WENDLAND_C4 -> compact(options, p -> Math.pow(1 - p, 6) * (3 + p * (18 + 35 * p)));
            case WENDLAND_C6 -> compact(options, p -> Math.pow(1 - p, 8) * (1 + p * (8 + p * (25 + 32 * p))));
            case WENDLAND_C8 ->
                compact(options, p -> Math.pow(1 - p, 10) * (15 + p * (150 + p * (630 + p * (1350 + 1287 * p)))));
            case COMPACT_THIN_PLATE_SPLINE ->
                compact(options, p -> p == 0 ? 1 : 1 + p * p * (-30 + p * (-10 - 60 * Math.log(p) + p * (45 - 6 * p))));
        };
    }

    private static DoubleUnaryOperator multiquadric(double shape, double power) {
        return r -> Math.pow(shape * shape + r * r, power);
    }

    /** Given by its shape parameter, or by the radius at which it has fallen to the cut-off. */
    private static DoubleUnaryOperator gaussian(Options options) {
        double reach = Math.sqrt(-Math.log(GAUSSIAN_CUT_OFF));
        double shape = options.find(RbfProvider.SUPPORT_RADIUS)
                .map(radius -> reach / radius)
                .orElseGet(() -> needed(RbfProvider.SHAPE_PARAMETER, options));
        return r -> shape * r > reach ? 0 : Math.exp(-shape * r * shape * r);
    }

    private static DoubleUnaryOperator compact(Options options, DoubleUnaryOperator inside) {
        double radius = needed(RbfProvider.SUPPORT_RADIUS, options);
        return r -> r < radius ? inside.applyAsDouble(r / radius) : 0;
    }

    private static double needed(Option<Double> option, Options options) {
        return options.find(option)
                .orElseThrow(() -> new SetupException(option, "missing; this basis, with this polynomial, needs it"));
    }
}
