package dev.waveloom.mapping.internal.sparse;

import java.util.Arrays;

/** Rows of a matrix under assembly, one after the other. Within the last row, weights for the same column add up. */
final class RowBuffer implements WeightConsumer {
    private int[] columns = new int[64];
    private double[] weights = new double[64];
    private int size;
    private int rowStart;

    /** A hash table by column, of each entry's place plus 1. A slot is free if it points before the last row. */
    private int[] slots = new int[256];

    @Override
    public void accept(int column, double weight) {
        if (weight == 0) {
            return;
        }
        int slot = slotOf(column);
        if (slots[slot] > rowStart) {
            weights[slots[slot] - 1] += weight;
            return;
        }
        columns[size] = column;
        weights[size] = weight;
        slots[slot] = ++size;
        if (size == columns.length || 2 * (size - rowStart) > slots.length) {
            grow();
        }
    }

    /** Ends a row, and gives the number of entries so far. */
    int endRow() {
        rowStart = size;
        return size;
    }

    int[] columns() {
        return Arrays.copyOf(columns, size);
    }

    double[] weights() {
        return Arrays.copyOf(weights, size);
    }

    private int slotOf(int column) {
        int slot = (column * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
        while (slots[slot] > rowStart && columns[slots[slot] - 1] != column) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void grow() {
        if (size == columns.length) {
            columns = Arrays.copyOf(columns, 2 * size);
            weights = Arrays.copyOf(weights, 2 * size);
        }
        if (2 * (size - rowStart) > slots.length) {
            slots = new int[4 * slots.length];
            for (int entry = rowStart; entry < size; entry++) {
                slots[slotOf(columns[entry])] = entry + 1;
            }
        }
    }
}
