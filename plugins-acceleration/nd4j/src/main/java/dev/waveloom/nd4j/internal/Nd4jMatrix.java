package dev.waveloom.nd4j.internal;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_daxpy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.quasinewton.internal.TallMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bytedeco.javacpp.DoublePointer;

/**
 * Columns in panels of a few, which dgemv reads side by side. A column takes the first free slot and stays there, so
 * removing one moves no data. The slots set the order of a sum, and so are part of the saved state.
 *
 * <p>BLAS is called on the arrays' buffers directly, since each of nd4j's own operations costs some 20 microseconds. A
 * Java array passes through a native strip, which stays in the cache while the panels stream by.
 */
final class Nd4jMatrix implements TallMatrix {
    /** OpenBLAS takes so many columns at a time. A wider panel would only leave more of the last one empty. */
    private static final int PANEL = 4;

    /** What is done with a strip of the tall array, which has been copied to native memory. */
    private interface StripOperation {
        /** {@code small} has an element for each slot. */
        void run(int row, int length, DoublePointer strip, DoublePointer small);
    }

    /** The neighbouring slots of one panel that are in use. */
    private record Run(int slot, int width) {}

    private final int rows;
    private final List<NativeArray> panels = new ArrayList<>();

    /** By column. */
    private final List<Integer> slots = new ArrayList<>();

    private final BitSet used = new BitSet();
    private final List<Run> runs = new ArrayList<>();

    /** Each holds the small vector and then a strip, for one thread at a time. */
    private final Queue<NativeArray> workspaces = new ConcurrentLinkedQueue<>();

    private boolean closed;

    Nd4jMatrix(int rows) {
        this.rows = rows;
    }

    @Override
    public int rows() {
        return rows;
    }

    /** Each call of BLAS starts its streams from memory anew, which costs a fifth of the speed on shorter strips. */
    @Override
    public int strip() {
        return SEGMENT;
    }

    @Override
    public int columns() {
        return slots.size();
    }

    @Override
    public int addColumn() {
        return addColumnIn(used.nextClearBit(0));
    }

    @Override
    public void removeColumn(int column) {
        used.clear(slots.remove(column));
        findRuns();
    }

    @Override
    public void write(int column, double[] source, int from, int to) {
        check(source, from, to);
        at(slots.get(column), from).put(source, from, to - from);
    }

    @Override
    public void read(int column, double[] target, int from, int to) {
        check(target, from, to);
        at(slots.get(column), from).get(target, from, to - from);
    }

    @Override
    public void addDots(double[] v, double[] dots, int from, int to) {
        double[] bySlot = new double[used.length()];
        throughNativeStrips(
                v, from, to, bySlot, (row, length, strip, sums) -> multiply(CblasTrans, row, length, strip, sums));
        for (int j = 0; j < slots.size(); j++) {
            dots[j] += bySlot[slots.get(j)];
        }
    }

    @Override
    public void addProduct(double[] c, double[] y, int from, int to) {
        double[] bySlot = new double[used.length()];
        for (int j = 0; j < slots.size(); j++) {
            bySlot[slots.get(j)] = c[j];
        }
        throughNativeStrips(y, from, to, bySlot, (row, length, strip, factors) -> {
            multiply(CblasNoTrans, row, length, strip, factors);
            strip.get(y, row, length);
        });
    }

    @Override
    public void addOuterProduct(double[] y, double[] c, int from, int to) {
        throughNativeStrips(y, from, to, new double[0], (row, length, strip, unused) -> {
            for (int j = 0; j < slots.size(); j++) {
                cblas_daxpy(length, c[j], strip, 1, at(slots.get(j), row), 1);
            }
        });
    }

    @Override
    public void save(StateWriter state) {
        TallMatrix.super.save(state);
        state.putDoubles("slots", slots.stream().mapToDouble(slot -> slot).toArray());
    }

    /** A state that the Java kernel or version 1.0 wrote has no slots. */
    @Override
    public void load(StateReader state) {
        if (!state.has("slots")) {
            TallMatrix.super.load(state);
            return;
        }
        for (double slot : state.getDoubles("slots")) {
            int column = addColumnIn((int) slot);
            write(column, state.getDoubles(Integer.toString(column)), 0, rows);
        }
    }

    @Override
    public void close() {
        closed = true;
        clear();
        panels.forEach(NativeArray::close);
        panels.clear();
        freeWorkspaces();
    }

    private int addColumnIn(int slot) {
        checkOpen();
        while (panels.size() <= slot / PANEL) {
            panels.add(new NativeArray((long) PANEL * rows));
            freeWorkspaces(); // Their small vectors are too short now.
        }
        slots.add(slot);
        used.set(slot);
        findRuns();
        return slots.size() - 1;
    }

    private void findRuns() {
        runs.clear();
        for (int slot = used.nextSetBit(0); slot >= 0; ) {
            int end = Math.min(used.nextClearBit(slot), (slot / PANEL + 1) * PANEL);
            runs.add(new Run(slot, end - slot));
            slot = used.nextSetBit(end);
        }
    }

    /** small += Aᵀ·strip if transposed, and else strip += A·small. */
    private void multiply(int transposition, int row, int length, DoublePointer strip, DoublePointer small) {
        long origin = small.position();
        for (Run run : runs) {
            small.position(origin + run.slot);
            DoublePointer x = transposition == CblasTrans ? strip : small;
            DoublePointer y = transposition == CblasTrans ? small : strip;
            cblas_dgemv(CblasColMajor, transposition, length, run.width, 1, at(run.slot, row), rows, x, 1, 1, y, 1);
        }
        small.position(origin);
    }

    /** The small vector goes to native memory before, and comes back after. */
    private void throughNativeStrips(double[] tall, int from, int to, double[] small, StripOperation operation) {
        check(tall, from, to);
        int slotCount = PANEL * panels.size();
        NativeArray workspace = Objects.requireNonNullElseGet(
                workspaces.poll(), () -> new NativeArray((long) slotCount + Math.min(rows, strip())));
        try {
            DoublePointer strip = workspace.at(slotCount);
            DoublePointer vector = workspace.at(0).put(small, 0, small.length);
            for (int row = from; row < to; row += strip()) {
                int length = Math.min(strip(), to - row);
                operation.run(row, length, strip.put(tall, row, length), vector);
            }
            vector.get(small, 0, small.length);
        } finally {
            workspaces.add(workspace);
        }
    }

    private DoublePointer at(int slot, int row) {
        return panels.get(slot / PANEL).at((long) (slot % PANEL) * rows + row);
    }

    private void freeWorkspaces() {
        workspaces.forEach(NativeArray::close);
        workspaces.clear();
    }

    /** Native code checks nothing, and a mistake there would end the process. */
    private void check(double[] array, int from, int to) {
        checkOpen();
        Objects.checkFromToIndex(from, to, Math.min(rows, array.length));
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("the matrix is closed");
        }
    }
}
