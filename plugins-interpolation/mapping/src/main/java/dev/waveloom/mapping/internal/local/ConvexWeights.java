package dev.waveloom.mapping.internal.local;

import dev.waveloom.search.internal.Vector;

/** Linear interpolation on a stencil with no negative weight. A point outside is moved to the nearest point within. */
final class ConvexWeights {
    /** The weight μ of evenness against locality, for edges of unit length. Below 1, a vertex keeps its own value. */
    private static final double EVENNESS = 0.3;

    /** Distances to the hull are Euclidean, except that cells count as no thinner than this. */
    private static final double MIN_ASPECT = 0.01;

    /** The distance, in the longest edges, from which a point counts as outside the hull. */
    private static final double OUTSIDE = 1e-4;

    /** How much farther than the hull the centre's own edges may be, and still be preferred. */
    private static final double OWN_EDGES_SLACK = 1.2;

    private final Stencil stencil;
    private final double evenness;

    ConvexWeights(Stencil stencil) {
        this.stencil = stencil;
        TangentCoordinates coordinates = stencil.coordinates();
        double[] squares = coordinates.squaredDistances(new double[coordinates.dimensions()]);
        double nearest = 1;
        for (int i = 1; i < squares.length; i++) {
            nearest = Math.min(nearest, squares[i]);
        }
        evenness = EVENNESS * Math.max(nearest, MIN_ASPECT);
    }

    /** The weights at an offset from the centre. */
    double[] at(Vector offset) {
        TangentCoordinates coordinates = stencil.coordinates();
        double[] point = coordinates.at(offset);
        double[][] ways = {new double[stencil.size()], new double[stencil.size()], new double[stencil.size()]};
        for (int k = 0; k < point.length; k++) {
            double length = Math.max(MIN_ASPECT, coordinates.edgeLength(k) / coordinates.edgeLength(0));
            double[] along = coordinates.points()[k];
            for (int i = 0; i < along.length; i++) {
                ways[k][i] = length * (along[i] - point[k]);
            }
        }
        double[] costs = coordinates.squaredDistances(point);
        SimplexProgram all = new SimplexProgram(ways, costs, evenness);
        double distance = all.distance();
        if (distance < OUTSIDE) {
            return all.weights();
        }
        // Along a hollow boundary the hull spans many vertices. The centre's own edges do as well there, and are local.
        for (int i = 1; i < costs.length; i++) {
            Vector edge = stencil.offset(i);
            if (i > stencil.valence() || edge.dot(offset) <= 1e-9 * edge.squaredLength()) {
                costs[i] = Double.POSITIVE_INFINITY;
            }
        }
        SimplexProgram own = new SimplexProgram(ways, costs, evenness);
        return (own.distance() < OWN_EDGES_SLACK * distance ? own : all).weights();
    }
}
