package dev.waveloom.mapping.internal.rbf;

import dev.waveloom.api.SetupException;
import dev.waveloom.search.internal.BoundingBoxTree;
import dev.waveloom.search.internal.NearestVertices;
import dev.waveloom.search.internal.PointCloud;
import dev.waveloom.search.internal.Vector;
import java.util.stream.IntStream;

/** The mesh that an RBF interpolates on: its vertices, no two at one place, and how far each is from the next. */
final class SourceVertices {
    private final PointCloud cloud;
    private final BoundingBoxTree tree;
    private final double[] spacing;

    /** Refuses duplicate vertices, since no function takes two values at one place. */
    SourceVertices(PointCloud cloud) {
        this.cloud = cloud;
        this.tree = new BoundingBoxTree(cloud);
        this.spacing = new double[cloud.size()];
        if (cloud.size() == 1) {
            spacing[0] = 1;
            return;
        }
        // In the tree's order, one search finds the cache as the last left it.
        for (int vertex : tree.order()) {
            spacing[vertex] = nearest(cloud.point(vertex), 2).distance(1);
        }
        int[] duplicates = IntStream.range(0, cloud.size())
                .filter(vertex -> spacing[vertex] <= cloud.point(vertex).roundOff())
                .toArray();
        if (duplicates.length > 0) {
            throw new SetupException(cloud.mesh() + " has duplicate vertices: " + duplicates[0] + " and "
                    + neighbor(duplicates[0]) + " are both at " + cloud.position(duplicates[0])
                    + (duplicates.length > 2 ? ", and " + (duplicates.length - 2) + " more share a place" : "")
                    + ". The classic RBF cannot interpolate on them: merge them in the solver, or remove the options"
                    + " of rbf");
        }
    }

    PointCloud cloud() {
        return cloud;
    }

    NearestVertices nearest(Vector point, int count) {
        return new NearestVertices(cloud, tree, point, count);
    }

    /** The nearest other vertex. */
    int neighbor(int vertex) {
        int[] pair = nearest(cloud.point(vertex), 2).vertices();
        return pair[0] == vertex ? pair[1] : pair[0];
    }

    /** The distance to the nearest other vertex. */
    double spacing(int vertex) {
        return spacing[vertex];
    }

    double meanSpacing(int[] vertices) {
        double sum = 0;
        for (int vertex : vertices) {
            sum += spacing[vertex];
        }
        return sum / vertices.length;
    }
}
