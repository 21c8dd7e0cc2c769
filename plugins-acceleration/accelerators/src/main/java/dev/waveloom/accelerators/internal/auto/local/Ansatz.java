package dev.waveloom.accelerators.internal.auto.local;

/** The forms that a {@link MatrixField} may take, cheapest first. */
enum Ansatz {
    /** Learns from one pair, where the coupling varies smoothly over the interface. */
    PATCH(false, false),
    PATCH_WITH_NEIGHBOURS(false, true),
    /** Needs as many pairs as it has features, and no smoothness. */
    VERTEX(true, false),
    VERTEX_WITH_NEIGHBOURS(true, true);

    private final boolean perVertex;
    private final boolean withNeighbours;

    Ansatz(boolean perVertex, boolean withNeighbours) {
        this.perVertex = perVertex;
        this.withNeighbours = withNeighbours;
    }

    boolean isPerVertex() {
        return perVertex;
    }

    boolean hasNeighbours() {
        return withNeighbours;
    }

    /** How strongly a matrix is drawn to the one that fits the whole mesh. */
    double ridge() {
        return withNeighbours ? 1e-4 : 1e-8;
    }

    int features(Channels table) {
        return (withNeighbours ? 2 : 1) * table.count();
    }

    /** About how much it stores. */
    long bytes(Channels table) {
        int q = features(table);
        long fits = perVertex ? table.vertices() : 1 + table.vertices() / (Patches.MAX_SIZE / 2);
        long stencil = withNeighbours ? Laplacian.NEIGHBOURS * (long) table.vertices() : 0;
        return Double.BYTES * (fits * (NormalEquations.entries(q, table.count()) + (long) q * table.count()) + stencil);
    }
}
