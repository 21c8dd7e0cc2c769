package dev.waveloom.mapping.internal.multiscale;

import dev.waveloom.api.Context;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.mapping.internal.sparse.SparseMatrix;
import java.util.List;
import java.util.stream.IntStream;

/** Joins the end of a 1D pipe, one vertex, to the cross-section of a 3D one. Of a vector, it maps the axial component. */
public final class AxialMultiscale implements MappingProvider {
    enum Profile {
        PARABOLIC,
        UNIFORM
    }

    private static final Option<Double> RADIUS =
            Option.real("radius", "Radius of the pipe").greaterThan(0);
    private static final Option<Profile> PROFILE = Option.choice(
                    "profile",
                    "How a mean is spread: as Hagen-Poiseuille flow, or evenly, as a pressure is",
                    Profile.class)
            .withDefault(Profile.PARABOLIC);

    /** The share of the radius by which a vertex of a faceted wall may lie outside it. */
    private static final double OUTSIDE = 0.05;

    @Override
    public String name() {
        return "axial-multiscale";
    }

    @Override
    public String summary() {
        return "Between the end of a 1D pipe and the cross-section of a 3D one";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Multiscale.DIRECTION, Multiscale.AXIS, RADIUS, PROFILE);
    }

    @Override
    public Mapping create(Context context) {
        Options options = context.options();
        return new Multiscale(options) {
            @Override
            public LinearOperator between(Mesh source, Mesh target) {
                checkAxis(source);
                Mesh end = spreads ? source : target;
                if (end.size() != 1) {
                    throw new SetupException(
                            DIRECTION,
                            "the 1D model's " + end + " must be one vertex, but has " + end.size()
                                    + "; is the direction right?");
                }
                double[] weights = IntStream.range(0, target.size())
                        .mapToDouble(vertex -> spreads ? profile(source, target, vertex, options) : 1.0 / source.size())
                        .toArray();
                return onComponent(
                        axis,
                        new SparseMatrix(
                                IntStream.range(0, target.size()).toArray(),
                                () -> (vertex, row) -> IntStream.range(0, source.size())
                                        .forEach(from -> row.accept(from, weights[vertex]))));
            }
        };
    }

    /** The value at a vertex of the cross-section, for a mean of 1. */
    private static double profile(Mesh end, Mesh section, int vertex, Options options) {
        double radius = options.get(RADIUS);
        double square = IntStream.range(0, end.dimensions())
                .mapToDouble(axis -> Math.pow((section.coordinate(vertex, axis) - end.coordinate(0, axis)) / radius, 2))
                .sum();
        if (Math.sqrt(square) > 1 + OUTSIDE) {
            throw new SetupException(
                    RADIUS,
                    "vertex " + vertex + " of " + section + " lies " + (float) (radius * Math.sqrt(square))
                            + " from the 1D model's vertex, outside the pipe; check the radius and the origins");
        }
        return options.get(PROFILE) == Profile.UNIFORM ? 1 : 2 * (1 - square);
    }
}
