package dev.waveloom.calculix.internal.mesh;

import java.util.Arrays;

/** A linear or quadratic face of an element: a triangle, a quadrilateral, or a plane element's edge. */
final class Face {
    private static final double[] GAUSS_POINTS = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
    private static final double[] GAUSS_WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

    private final int[] nodes;
    private final int corners;
    private final double depth;

    /** The nodes are the corners, and then any between them. The depth makes an edge an area. */
    Face(int[] nodes, int corners, double depth) {
        this.nodes = nodes;
        this.corners = corners;
        this.depth = depth;
    }

    int[] nodes() {
        return nodes;
    }

    boolean isEdge() {
        return corners == 2;
    }

    /** The nodes of the straight edges or flat triangles that make it up. */
    int[] simplices() {
        int[] local = switch (corners * 10 + nodes.length) {
            case 22 -> new int[] {0, 1};
            case 23 -> new int[] {0, 2, 2, 1};
            case 33 -> new int[] {0, 1, 2};
            case 36 -> new int[] {0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5};
            case 44 -> new int[] {0, 1, 2, 0, 2, 3};
            default -> new int[] {0, 4, 7, 4, 1, 5, 5, 2, 6, 6, 3, 7, 4, 5, 6, 4, 6, 7};
        };
        return Arrays.stream(local).map(k -> nodes[k]).toArray();
    }

    /** Its nodes in their order along its rim. */
    int[] rim() {
        int[] rim = new int[nodes.length];
        Arrays.setAll(rim, k -> nodes.length == corners ? nodes[k] : nodes[k / 2 + k % 2 * corners]);
        return rim;
    }

    /** The matrix ∫ Nᵢ Nⱼ dA of its shape functions, for the positions of its nodes. */
    double[][] massMatrix(double[][] positions) {
        double[][] mass = new double[nodes.length][nodes.length];
        for (int p = 0; p < GAUSS_POINTS.length; p++) {
            for (int q = 0; q < GAUSS_POINTS.length; q++) {
                // A triangle is a square with one side collapsed.
                double u = GAUSS_POINTS[p];
                double stretch = corners == 3 ? 1 - u : 1;
                double v = GAUSS_POINTS[q] * stretch;
                double weight = GAUSS_WEIGHTS[p] * GAUSS_WEIGHTS[q] * stretch * areaElement(positions, u, v);
                double[] shape = shape(u, v);
                for (int i = 0; i < nodes.length; i++) {
                    for (int j = 0; j < nodes.length; j++) {
                        mass[i][j] += weight * shape[i] * shape[j];
                    }
                }
            }
        }
        return mass;
    }

    private double areaElement(double[][] positions, double u, double v) {
        // Central differences are exact, since the shape functions are at most quadratic in each coordinate.
        double[] a = difference(point(positions, u + 0.5, v), point(positions, u - 0.5, v));
        if (isEdge()) {
            return length(a[0], a[1], a[2]) * depth;
        }
        double[] b = difference(point(positions, u, v + 0.5), point(positions, u, v - 0.5));
        return length(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]);
    }

    private double[] point(double[][] positions, double u, double v) {
        double[] shape = shape(u, v);
        double[] point = new double[3];
        for (int i = 0; i < shape.length; i++) {
            for (int axis = 0; axis < 3; axis++) {
                point[axis] += shape[i] * positions[i][axis];
            }
        }
        return point;
    }

    /** The shape functions on the unit interval, triangle or square. A middle node takes half from each neighbour. */
    private double[] shape(double u, double v) {
        double w = 1 - u - v;
        double[] all = switch (corners) {
            case 2 -> new double[] {1 - u, u, 4 * u * (1 - u)};
            case 3 -> new double[] {w, u, v, 4 * w * u, 4 * u * v, 4 * v * w};
            default ->
                new double[] {
                    (1 - u) * (1 - v),
                    u * (1 - v),
                    u * v,
                    (1 - u) * v,
                    4 * u * (1 - u) * (1 - v),
                    4 * u * v * (1 - v),
                    4 * u * (1 - u) * v,
                    4 * (1 - u) * v * (1 - v)
                };
        };
        double[] shape = Arrays.copyOf(all, nodes.length);
        for (int k = 0; k < nodes.length - corners; k++) {
            shape[k] -= shape[corners + k] / 2;
            shape[(k + 1) % corners] -= shape[corners + k] / 2;
        }
        return shape;
    }

    private static double[] difference(double[] a, double[] b) {
        return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    }

    private static double length(double x, double y, double z) {
        return Math.sqrt(x * x + y * y + z * z);
    }
}
