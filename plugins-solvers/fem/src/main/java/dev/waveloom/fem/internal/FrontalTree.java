package dev.waveloom.fem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The order in which {@link MultifrontalLu} eliminates the unknowns of a structured mesh, by nested dissection: the
 * cells are halved again and again, and an unknown goes as soon as all its cells are in one part. Immutable.
 */
public final class FrontalTree {
    private static final int LEAF_CELLS = 4;

    /**
     * The unknowns that meet in one part of the mesh.
     *
     * @param unknowns first the {@code pivots} that are eliminated here, in ascending order, then those handed on
     * @param cells the cells of a leaf; any other front has none, and joins the two halves that were finished last
     */
    record Front(int[] unknowns, int pivots, int[] cells) {}

    private final int[][] cellUnknowns;
    private final boolean[] held;
    private final List<Front> fronts = new ArrayList<>();

    /**
     * Dissects a mesh.
     *
     * @param cellUnknowns the unknowns of each cell. Number those with a zero diagonal, such as pressures, last.
     * @param held for each unknown, whether a boundary condition takes it out of the system
     * @param places each cell's column and row in the grid
     */
    public FrontalTree(int[][] cellUnknowns, boolean[] held, int[][] places) {
        this.cellUnknowns = cellUnknowns;
        this.held = held;
        int[] sharers = new int[held.length];
        Arrays.stream(cellUnknowns).flatMapToInt(Arrays::stream).forEach(unknown -> sharers[unknown]++);
        dissect(IntStream.range(0, cellUnknowns.length).toArray(), places, sharers, new int[held.length]);
    }

    /** The fronts, each after its two halves. */
    List<Front> fronts() {
        return fronts;
    }

    int[] unknownsOf(int cell) {
        return cellUnknowns[cell];
    }

    boolean isHeld(int unknown) {
        return held[unknown];
    }

    int size() {
        return held.length;
    }

    /** Adds the fronts of a part, and returns the unknowns that it shares with the rest of the mesh. */
    private int[] dissect(int[] cells, int[][] places, int[] sharers, int[] counts) {
        boolean leaf = cells.length <= LEAF_CELLS;
        IntStream met = leaf
                ? unknownsIn(cells).filter(unknown -> !held[unknown])
                : halves(cells, places).stream()
                        .flatMapToInt(half -> Arrays.stream(dissect(half, places, sharers, counts)));
        int[] unknowns = met.sorted().distinct().toArray();

        unknownsIn(cells).forEach(unknown -> counts[unknown]++);
        int[] inner =
                Arrays.stream(unknowns).filter(u -> counts[u] == sharers[u]).toArray();
        int[] shared =
                Arrays.stream(unknowns).filter(u -> counts[u] < sharers[u]).toArray();
        unknownsIn(cells).forEach(unknown -> counts[unknown] = 0);

        int[] ordered =
                IntStream.concat(Arrays.stream(inner), Arrays.stream(shared)).toArray();
        fronts.add(new Front(ordered, inner.length, leaf ? cells : new int[0]));
        return shared;
    }

    private IntStream unknownsIn(int[] cells) {
        return Arrays.stream(cells).flatMap(cell -> Arrays.stream(cellUnknowns[cell]));
    }

    /** Cuts a part across its longer side, along a grid line. */
    private static List<int[]> halves(int[] cells, int[][] places) {
        record Extent(int axis, int min, int max) {}
        Extent longer = IntStream.range(0, places[0].length)
                .mapToObj(axis -> {
                    var range =
                            Arrays.stream(cells).map(cell -> places[cell][axis]).summaryStatistics();
                    return new Extent(axis, range.getMin(), range.getMax());
                })
                .max(Comparator.comparingInt(extent -> extent.max - extent.min))
                .orElseThrow();
        int middle = (longer.min + longer.max) / 2;
        return List.of(
                Arrays.stream(cells)
                        .filter(cell -> places[cell][longer.axis] <= middle)
                        .toArray(),
                Arrays.stream(cells)
                        .filter(cell -> places[cell][longer.axis] > middle)
                        .toArray());
    }
}
