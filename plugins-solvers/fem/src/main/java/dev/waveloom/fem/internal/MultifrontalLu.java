package dev.waveloom.fem.internal;

import dev.waveloom.fem.internal.FrontalTree.Front;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The LU factors of an unsymmetric or indefinite finite element matrix, which is never assembled as a whole (Duff and
 * Reid's multifrontal method). Rows are pivoted within each front, which is enough for an inf-sup stable saddle point
 * problem. EJML's sparse LU has no ordering of its own, and its pivoting spoils one given to it on such problems.
 */
public final class MultifrontalLu {
    /** Supplies the matrix, a cell at a time. */
    @FunctionalInterface
    public interface CellMatrices {
        /** The cell's matrix by row and column, in the order of its unknowns. It is read before the next call. */
        double[][] of(int cell);
    }

    private final List<FrontFactors> fronts = new ArrayList<>();
    private final int widest;

    /** Factorises. If the matrix is singular, solutions will not be finite. */
    public MultifrontalLu(FrontalTree tree, CellMatrices matrices) {
        int[] slots = new int[tree.size()];
        Deque<DenseFront> unjoined = new ArrayDeque<>();
        for (Front front : tree.fronts()) {
            DenseFront dense = new DenseFront(front.unknowns(), front.pivots());
            for (int slot = 0; slot < front.unknowns().length; slot++) {
                slots[front.unknowns()[slot]] = slot;
            }
            if (front.cells().length == 0) {
                unjoined.pop().addSchurComplementTo(dense, slots);
                unjoined.pop().addSchurComplementTo(dense, slots);
            }
            for (int cell : front.cells()) {
                addCell(tree, tree.unknownsOf(cell), matrices.of(cell), dense, slots);
            }
            unjoined.push(dense);
            fronts.add(dense.eliminate());
        }
        widest = tree.fronts().stream()
                .mapToInt(front -> front.unknowns().length)
                .max()
                .orElse(0);
    }

    /** Replaces a right-hand side by the solution. The entries of held unknowns are neither read nor written. */
    public void solve(double[] values) {
        double[] work = new double[widest];
        for (FrontFactors front : fronts) {
            front.forward(values, work);
        }
        for (int k = fronts.size() - 1; k >= 0; k--) {
            fronts.get(k).backward(values, work);
        }
    }

    private static void addCell(FrontalTree tree, int[] unknowns, double[][] matrix, DenseFront front, int[] slots) {
        for (int i = 0; i < unknowns.length; i++) {
            for (int j = 0; j < unknowns.length; j++) {
                if (!tree.isHeld(unknowns[i]) && !tree.isHeld(unknowns[j])) {
                    front.add(slots[unknowns[i]], slots[unknowns[j]], matrix[i][j]);
                }
            }
        }
    }
}
