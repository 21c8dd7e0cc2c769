package dev.waveloom.mapping.internal.sparse;

import dev.waveloom.api.mapping.LinearOperator;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** A matrix in compressed rows. Each is computed alone, so no result depends on the number of threads. */
public final class SparseMatrix implements LinearOperator {
    private static final int BLOCK_ROWS = 4096;

    /** Computes rows. An instance is used by one thread, so it may keep a cache. */
    public interface RowAssembler {
        void assemble(int index, WeightConsumer row);
    }

    /** The entries of row {@code rows[i]} are those from {@code starts[i]} to {@code starts[i + 1]}. */
    private record Block(int[] rows, int[] starts, int[] columns, double[] weights) {}

    private final List<Block> blocks;

    /**
     * Assembles a matrix.
     *
     * @param order every row once; rows that follow each other go to the same assembler
     */
    public SparseMatrix(int[] order, Supplier<RowAssembler> assemblers) {
        blocks = Parallelism.range((order.length + BLOCK_ROWS - 1) / BLOCK_ROWS, order.length)
                .mapToObj(b -> Arrays.copyOfRange(order, b * BLOCK_ROWS, Math.min(order.length, (b + 1) * BLOCK_ROWS)))
                .map(rows -> assemble(rows, assemblers.get()))
                .toList();
    }

    private static Block assemble(int[] rows, RowAssembler assembler) {
        int[] starts = new int[rows.length + 1];
        RowBuffer buffer = new RowBuffer();
        for (int i = 0; i < rows.length; i++) {
            assembler.assemble(rows[i], buffer);
            starts[i + 1] = buffer.endRow();
        }
        return new Block(rows, starts, buffer.columns(), buffer.weights());
    }

    @Override
    public void apply(double[] source, double[] target, int components) {
        for (Block block : blocks) {
            int[] columns = block.columns();
            double[] weights = block.weights();
            for (int i = 0; i < block.rows().length; i++) {
                int end = block.starts()[i + 1];
                for (int component = 0; component < components; component++) {
                    double sum = 0;
                    for (int entry = block.starts()[i]; entry < end; entry++) {
                        sum += weights[entry] * source[columns[entry] * components + component];
                    }
                    target[block.rows()[i] * components + component] = sum;
                }
            }
        }
    }

    @Override
    public void applyTransposed(double[] target, double[] source, int components) {
        Arrays.fill(source, 0);
        for (Block block : blocks) {
            int[] columns = block.columns();
            double[] weights = block.weights();
            for (int i = 0; i < block.rows().length; i++) {
                int end = block.starts()[i + 1];
                for (int component = 0; component < components; component++) {
                    double value = target[block.rows()[i] * components + component];
                    for (int entry = block.starts()[i]; entry < end; entry++) {
                        source[columns[entry] * components + component] += weights[entry] * value;
                    }
                }
            }
        }
    }
}
