package dev.waveloom.flap.internal;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import java.util.stream.IntStream;

/** The flap at rest, as both solvers see it: the rectangle [-width/2, width/2] x [0, height], clamped at y = 0. */
public record FlapGeometry(double width, double height) {
    /** The option for {@link #width}. */
    public static final Option<Double> WIDTH = Option.real(
                    "flap-width", "Thickness of the flap; the same in both solvers")
            .greaterThan(0)
            .withDefault(0.1);

    /** The option for {@link #height}. */
    public static final Option<Double> HEIGHT = Option.real(
                    "flap-height", "Height of the flap; the same in both solvers")
            .greaterThan(0)
            .withDefault(1.0);

    /** The flap that a solver's options describe. */
    public static FlapGeometry of(Options options) {
        return new FlapGeometry(options.get(WIDTH), options.get(HEIGHT));
    }

    /** A mesh of points along the flap's wet side, in order from one foot to the other, each joined to the next. */
    public static Mesh outline(String name, double[] points) {
        int edges = points.length / 2 - 1;
        return Mesh.of(name, 2, points)
                .withEdges(IntStream.range(0, 2 * edges).map(k -> (k + 1) / 2).toArray());
    }
}
