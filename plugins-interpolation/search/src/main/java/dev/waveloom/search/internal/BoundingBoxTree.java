package dev.waveloom.search.internal;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A balanced tree of bounding boxes over vertices, edges or triangles. Each node halves its items along its longest
 * side, so a search takes O(log n) steps however graded or flat the mesh.
 */
public final class BoundingBoxTree {
    private static final int LEAF_SIZE = 12;

    /** Is shown the items near a point, roughly nearest first. */
    public interface Visitor {
        /** Looks at an item, and returns the squared distance beyond which it wants to see no more. */
        double visit(int item);
    }

    /** A visitor that can rule out whole regions. */
    public interface PruningVisitor extends Visitor {
        /** Whether it has no use for any item in a ball. */
        boolean skips(double x, double y, double z, double radius);
    }

    /** A node, with its stretch of the order. */
    private record Node(int index, int from, int to) {
        Node left() {
            return new Node(2 * index, from, (from + to) >>> 1);
        }

        Node right() {
            return new Node(2 * index + 1, (from + to) >>> 1, to);
        }
    }

    /** The items, leaf by leaf. */
    private final int[] order;

    /** Three lower and three upper bounds for each node. The children of node i are 2i and 2i + 1. */
    private final double[] boxes;

    /** A tree over elements, each of so many vertex indices in turn. */
    public BoundingBoxTree(PointCloud cloud, int[] elements, int corners) {
        int count = elements.length / corners;
        order = IntStream.range(0, count).toArray();
        boxes = new double[6 * 4 * Integer.highestOneBit(count / LEAF_SIZE + 1)];
        double[] itemBoxes = new double[6 * count];
        for (int item = 0; item < count; item++) {
            for (int axis = 0; axis < 3; axis++) {
                double low = Double.POSITIVE_INFINITY;
                double high = Double.NEGATIVE_INFINITY;
                for (int corner = 0; corner < corners; corner++) {
                    double coordinate = cloud.coordinate(elements[corners * item + corner], axis);
                    low = Math.min(low, coordinate);
                    high = Math.max(high, coordinate);
                }
                itemBoxes[6 * item + axis] = low;
                itemBoxes[6 * item + 3 + axis] = high;
            }
        }
        build(1, 0, count, itemBoxes, new double[count]);
    }

    /** A tree over vertices. */
    public BoundingBoxTree(PointCloud cloud) {
        this(cloud, cloud.vertices(), 1);
    }

    /** All items, in an order that keeps neighbours together. */
    public int[] order() {
        return order.clone();
    }

    /** Visits every item within a squared distance of a point, which the visitor may lower, and some beyond it. */
    public void search(Vector point, double bound, Visitor visitor) {
        search(1, 0, order.length, point, bound, visitor);
    }

    private double search(int node, int from, int to, Vector point, double bound, Visitor visitor) {
        if (to - from <= LEAF_SIZE) {
            for (int i = from; i < to; i++) {
                bound = visitor.visit(order[i]);
            }
            return bound;
        }
        int middle = (from + to) >>> 1;
        double left = squaredDistance(2 * node, point);
        double right = squaredDistance(2 * node + 1, point);
        boolean leftFirst = left <= right;
        if (leftFirst && left <= bound) {
            bound = search(2 * node, from, middle, point, bound, visitor);
        }
        if (right <= bound) {
            bound = search(2 * node + 1, middle, to, point, bound, visitor);
        }
        if (!leftFirst && left <= bound) {
            bound = search(2 * node, from, middle, point, bound, visitor);
        }
        return bound;
    }

    /** Whether an item passes a test that only those within a distance of a point can pass. */
    public boolean anyMatch(Vector point, double distance, IntPredicate test) {
        double bound = distance * distance;
        boolean[] found = {false};
        search(point, bound, item -> {
            found[0] = found[0] || test.test(item);
            return found[0] ? -1 : bound;
        });
        return found[0];
    }

    /** In a tree over a cloud's vertices, those that have another within a distance. One walk over pairs of nodes finds all. */
    public BitSet crowded(PointCloud cloud, double distance) {
        BitSet crowded = new BitSet();
        Node root = new Node(1, 0, order.length);
        markPairs(root, root, cloud, distance, crowded);
        return crowded;
    }

    private void markPairs(Node a, Node b, PointCloud cloud, double distance, BitSet crowded) {
        for (int axis = 0; axis < 3; axis++) {
            if (boxes[6 * a.index + axis] - boxes[6 * b.index + 3 + axis] > distance
                    || boxes[6 * b.index + axis] - boxes[6 * a.index + 3 + axis] > distance) {
                return;
            }
        }
        Node larger = a.to - a.from >= b.to - b.from ? a : b;
        if (larger.to - larger.from <= LEAF_SIZE) {
            markPairsOfLeaves(a, b, cloud, distance, crowded);
        } else if (a.index == b.index) {
            markPairs(a.left(), a.left(), cloud, distance, crowded);
            markPairs(a.right(), a.right(), cloud, distance, crowded);
            markPairs(a.left(), a.right(), cloud, distance, crowded);
        } else {
            Node other = larger.index == a.index ? b : a;
            markPairs(larger.left(), other, cloud, distance, crowded);
            markPairs(larger.right(), other, cloud, distance, crowded);
        }
    }

    private void markPairsOfLeaves(Node a, Node b, PointCloud cloud, double distance, BitSet crowded) {
        for (int i = a.from; i < a.to; i++) {
            Vector point = cloud.point(order[i]);
            for (int j = a.index == b.index ? i + 1 : b.from; j < b.to; j++) {
                if (cloud.squaredDistance(order[j], point) <= distance * distance) {
                    crowded.set(order[i]);
                    crowded.set(order[j]);
                }
            }
        }
    }

    /** As {@link #search}, but passes over the boxes that the visitor skips. */
    public void searchPruned(Vector point, double bound, PruningVisitor visitor) {
        searchPruned(1, 0, order.length, point, bound, visitor);
    }

    private double searchPruned(int node, int from, int to, Vector point, double bound, PruningVisitor visitor) {
        double distance = squaredDistance(node, point);
        if (distance > bound || (distance > 0 && isSkipped(6 * node, visitor))) {
            return bound;
        }
        if (to - from <= LEAF_SIZE) {
            for (int i = from; i < to; i++) {
                bound = visitor.visit(order[i]);
            }
            return bound;
        }
        int middle = (from + to) >>> 1;
        int first = squaredDistance(2 * node, point) <= squaredDistance(2 * node + 1, point) ? 0 : 1;
        for (int turn = 0; turn < 2; turn++) {
            int side = first ^ turn;
            bound = searchPruned(
                    2 * node + side, side == 0 ? from : middle, side == 0 ? middle : to, point, bound, visitor);
        }
        return bound;
    }

    private boolean isSkipped(int box, PruningVisitor visitor) {
        double x = (boxes[box + 3] - boxes[box]) / 2;
        double y = (boxes[box + 4] - boxes[box + 1]) / 2;
        double z = (boxes[box + 5] - boxes[box + 2]) / 2;
        return visitor.skips(boxes[box] + x, boxes[box + 1] + y, boxes[box + 2] + z, Math.sqrt(x * x + y * y + z * z));
    }

    private double squaredDistance(int node, Vector point) {
        double x = gap(6 * node, point.x());
        double y = gap(6 * node + 1, point.y());
        double z = gap(6 * node + 2, point.z());
        return x * x + y * y + z * z;
    }

    private double gap(int side, double coordinate) {
        double below = boxes[side] - coordinate;
        double above = coordinate - boxes[side + 3];
        return below > 0 ? below : above > 0 ? above : 0;
    }

    private void build(int node, int from, int to, double[] itemBoxes, double[] keys) {
        int box = 6 * node;
        for (int axis = 0; axis < 3; axis++) {
            bound(box, axis, from, to, itemBoxes);
        }
        if (to - from <= LEAF_SIZE) {
            return;
        }
        int longest = 0;
        for (int axis = 1; axis < 3; axis++) {
            if (boxes[box + 3 + axis] - boxes[box + axis] > boxes[box + 3 + longest] - boxes[box + longest]) {
                longest = axis;
            }
        }
        for (int i = from; i < to; i++) {
            keys[i] = itemBoxes[6 * order[i] + longest] + itemBoxes[6 * order[i] + 3 + longest];
        }
        int middle = (from + to) >>> 1;
        select(keys, from, to - 1, middle);
        build(2 * node, from, middle, itemBoxes, keys);
        build(2 * node + 1, middle, to, itemBoxes, keys);
    }

    /** Compares, since Math.min pays for NaN and -0, which cannot matter here. */
    private void bound(int box, int axis, int from, int to, double[] itemBoxes) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            int side = 6 * order[i] + axis;
            if (itemBoxes[side] < low) {
                low = itemBoxes[side];
            }
            if (itemBoxes[side + 3] > high) {
                high = itemBoxes[side + 3];
            }
        }
        boxes[box + axis] = low;
        boxes[box + 3 + axis] = high;
    }

    /** Hoare's selection: moves the items with smaller keys before the middle, and those with larger ones after it. */
    private void select(double[] keys, int low, int high, int middle) {
        for (long draw = 1; low < high; draw++) {
            // A scattered pivot, since meshes come sorted in every way that defeats a fixed one.
            double pivot = keys[low + Math.floorMod(draw * 0x9E3779B97F4A7C15L, high - low + 1)];
            int i = low;
            int j = high;
            while (i <= j) {
                while (keys[i] < pivot) {
                    i++;
                }
                while (keys[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(keys, i++, j--);
                }
            }
            low = j < middle ? i : low;
            high = middle < i ? j : high;
        }
    }

    private void swap(double[] keys, int i, int j) {
        double key = keys[i];
        keys[i] = keys[j];
        keys[j] = key;
        int item = order[i];
        order[i] = order[j];
        order[j] = item;
    }
}
