package dev.waveloom.mapping.internal.geometry;

import java.util.PriorityQueue;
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

    /** Is shown a cloud's vertices strictly by rising distance, but for those that it has no use for. */
    public interface OrderedVisitor {
        /** Whether it has no use for any vertex in a ball, which is at least so far from the point. */
        boolean skips(Vector centre, double radius, double distance);

        /** Whether it has seen enough, now that all nearer vertices were shown or skipped. */
        boolean stopsAt(double distance);

        void visit(int vertex, double distance);
    }

    /** A node with its range of items, or with {@code node} 0 the vertex {@code from}. */
    private record Pending(double distance, int node, int from, int to) implements Comparable<Pending> {
        @Override
        public int compareTo(Pending other) {
            return Double.compare(distance, other.distance);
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

    /** Best-first search (Hjaltason and Samet) of a tree over this cloud's vertices. */
    public void searchInOrder(PointCloud cloud, Vector point, OrderedVisitor visitor) {
        PriorityQueue<Pending> queue = new PriorityQueue<>(64);
        queue.add(new Pending(0, 1, 0, order.length));
        while (!queue.isEmpty()) {
            Pending next = queue.remove();
            if (visitor.stopsAt(next.distance)) {
                return;
            }
            if (next.node == 0) {
                if (!visitor.skips(cloud.point(next.from), 0, next.distance)) {
                    visitor.visit(next.from, next.distance);
                }
            } else if (!skips(visitor, next)) {
                expand(next, cloud, point, queue);
            }
        }
    }

    private boolean skips(OrderedVisitor visitor, Pending pending) {
        int box = 6 * pending.node;
        Vector low = new Vector(boxes[box], boxes[box + 1], boxes[box + 2]);
        Vector half = new Vector(boxes[box + 3], boxes[box + 4], boxes[box + 5]).minus(low).times(0.5);
        return visitor.skips(low.plus(half), half.length(), pending.distance);
    }

    private void expand(Pending parent, PointCloud cloud, Vector point, PriorityQueue<Pending> queue) {
        if (parent.to - parent.from <= LEAF_SIZE) {
            for (int i = parent.from; i < parent.to; i++) {
                queue.add(new Pending(Math.sqrt(cloud.squaredDistance(order[i], point)), 0, order[i], 0));
            }
            return;
        }
        int middle = (parent.from + parent.to) >>> 1;
        int left = 2 * parent.node;
        queue.add(new Pending(Math.sqrt(squaredDistance(left, point)), left, parent.from, middle));
        queue.add(new Pending(Math.sqrt(squaredDistance(left + 1, point)), left + 1, middle, parent.to));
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
