package dev.waveloom.mapping.internal.sparse;

import dev.waveloom.api.mapping.LinearOperator;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A matrix in compressed rows. They are assembled in parallel, and each alone, so no result depends on the threads. */
public final class SparseMatrix implements LinearOperator {
    private static final int MAX_BLOCK_ROWS = 2048;
    private static final int MIN_BLOCKS = 8;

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
        int size = Math.min(MAX_BLOCK_ROWS, order.length / MIN_BLOCKS + 1);
        blocks = IntStream.range(0, (order.length + size - 1) / size)
                .parallel()
                .mapToObj(b -> Arrays.copyOfRange(order, b * size, Math.min(order.length, (b + 1) * size)))
                .map(rows -> assemble(rows, assemblers.get()))
                .toList();
    }

    private static Block assemble(int[] rows, RowAssembler assembler) {
        int[] starts = new int[rows.length + 1];
        IntStream.Builder columns = IntStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        SparseRow row = new SparseRow();
        for (int i = 0; i < rows.length; i++) {
            row.clear();
            assembler.assemble(rows[i], row::add);
            row.forEach((column, weight) -> {
                columns.add(column);
                weights.add(weight);
            });
            starts[i + 1] = starts[i] + row.size();
        }
        return new Block(rows, starts, columns.build().toArray(), weights.build().toArray());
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
