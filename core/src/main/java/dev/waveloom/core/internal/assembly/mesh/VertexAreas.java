package dev.waveloom.core.internal.assembly.mesh;

import dev.waveloom.api.Mesh;
import java.util.Arrays;

/** Each vertex's share of a mesh's cells: of its surface, or of its volume. Integrals are then weighted sums. */
public final class VertexAreas {
    private VertexAreas() {}

    /** From the triangles in three dimensions, and else from the edges. */
    public static double[] ofSurface(Mesh mesh) {
        return mesh.dimensions() == 3 ? shares(mesh, mesh.triangles(), 3) : shares(mesh, mesh.edges(), 2);
    }

    /** From the cells that have as many dimensions as the mesh. */
    public static double[] ofVolume(Mesh mesh) {
        int[][] cells = {mesh.edges(), mesh.triangles(), mesh.tetrahedra()};
        return shares(mesh, cells[mesh.dimensions() - 1], mesh.dimensions() + 1);
    }

    public static double total(double[] shares) {
        return Arrays.stream(shares).sum();
    }

    private static double[] shares(Mesh mesh, int[] cells, int corners) {
        double[] shares = new double[mesh.size()];
        for (int first = 0; first < cells.length; first += corners) {
            int[] cell = Arrays.copyOfRange(cells, first, first + corners);
            double measure = new Simplex(mesh, cell).measure();
            for (int vertex : cell) {
                shares[vertex] += measure / corners;
            }
        }
        return shares;
    }
}
