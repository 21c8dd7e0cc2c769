package dev.waveloom.accelerators.internal.auto.local;

import dev.waveloom.api.Mesh;
import dev.waveloom.parallel.internal.Segments;
import dev.waveloom.search.internal.BoundingBoxTree;
import dev.waveloom.search.internal.NearestVertices;
import dev.waveloom.search.internal.PointCloud;

/**
 * The weighted mean of a channel over a vertex's nearest vertices, less its own value.
 *
 * <p>A weight falls with the fourth power of the distance, which leaves mainly the first ring on a curve and on a
 * surface alike. It is zero at the first vertex that is left out, so ties, and with them the vertices' order, do not matter.
 */
final class Laplacian {
    static final int NEIGHBOURS = 8;

    private static final int SEGMENT = 1024;

    private final int[] neighbours;
    private final float[] weights;

    Laplacian(Mesh mesh) {
        neighbours = new int[NEIGHBOURS * mesh.size()];
        weights = new float[neighbours.length];
        PointCloud cloud = PointCloud.of(mesh, mesh);
        BoundingBoxTree tree = new BoundingBoxTree(cloud);
        int[] order = tree.order();
        Segments.forEach(0, order.length, SEGMENT, (from, to) -> {
            for (int i = from; i < to; i++) {
                if (!beginsCluster(cloud, order, i)) {
                    weigh(order[i], new NearestVertices(cloud, tree, cloud.point(order[i]), NEIGHBOURS + 2));
                }
            }
        });
    }

    /** At one vertex, for the channel that has its values at offset + stride · vertex. */
    double at(int vertex, double[] values, int offset, int stride) {
        double own = values[offset + stride * vertex];
        double sum = 0;
        for (int k = NEIGHBOURS * vertex; k < NEIGHBOURS * (vertex + 1); k++) {
            sum += weights[k] * (values[offset + stride * neighbours[k]] - own);
        }
        return sum;
    }

    /**
     * Whether enough of the next vertices lie in this one's place to be all its nearest. It then has no weights, and a
     * search would visit every vertex in that place.
     */
    private static boolean beginsCluster(PointCloud cloud, int[] order, int index) {
        for (int i = index + 1; i < index + NEIGHBOURS + 2; i++) {
            if (i == order.length || cloud.squaredDistance(order[i], cloud.point(order[index])) > 0) {
                return false;
            }
        }
        return true;
    }

    /** Vertices in the same place have no weight, as the vertex itself has none. */
    private void weigh(int vertex, NearestVertices nearest) {
        int last = nearest.vertices().length - 1;
        double[] raw = new double[NEIGHBOURS];
        double sum = 0;
        for (int rank = 1; rank < last; rank++) {
            double ratio = nearest.distance(last) / nearest.distance(rank);
            raw[rank - 1] = ratio < 1e9 ? ratio * ratio * ratio * ratio - 1 : 0;
            sum += raw[rank - 1];
        }
        for (int rank = 1; rank < last && sum > 0; rank++) {
            neighbours[NEIGHBOURS * vertex + rank - 1] = nearest.vertices()[rank];
            weights[NEIGHBOURS * vertex + rank - 1] = (float) (raw[rank - 1] / sum);
        }
    }
}
