package dev.waveloom.quasinewton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.api.acceleration.Layout;
import dev.waveloom.nd4j.internal.Nd4jKernel;
import dev.waveloom.quasinewton.internal.Kernel;
import dev.waveloom.quasinewton.internal.TallMatrix;
import dev.waveloom.testkit.MemoryState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In the library's package, where a least-squares problem can be given a kernel. */
class Nd4jKernelTest {
    private static final int COLUMNS = 6;
    private static final double[] WEIGHTS = {1, 1};

    private final Kernel kernel = new Nd4jKernel();
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {7, 40, 2 * TallMatrix.SEGMENT + 5})
    void agreesWithJavaAndWithAQrFromScratch(int rows) {
        List<Layout.Block> blocks = blocks(rows);
        try (var inNd4j = new FilteredLeastSquares(kernel, blocks, Filter.none());
                var inJava = new FilteredLeastSquares(Kernel.java(), blocks, Filter.none())) {
            SimpleMatrix v = new SimpleMatrix(2 * rows, 0);
            SimpleMatrix previous = new SimpleMatrix(2 * rows, 1);
            inNd4j.add(previous.getDDRM().data);
            inJava.add(previous.getDDRM().data);
            for (int step = 0; step < 40; step++) {
                double[] r = random.doubles(2L * rows, -1, 1).toArray();
                v = new SimpleMatrix(r).minus(previous).concatColumns(v).cols(0, Math.min(step + 1, COLUMNS));
                previous = new SimpleMatrix(r);
                double[] alpha = advance(inNd4j, r);
                assertThat(alpha).containsExactly(advance(inJava, r), within(1e-12));
                assertThat(alpha).containsExactly(v.solve(previous).negative().getDDRM().data, within(1e-12));
            }
        }
    }

    @Test
    void restartsBitForBit() {
        int rows = TallMatrix.STRIP + 13;
        try (var unbroken = new FilteredLeastSquares(kernel, blocks(rows), Filter.none());
                var resumed = new FilteredLeastSquares(kernel, blocks(rows), Filter.none())) {
            for (int step = 0; step < 20; step++) {
                advance(unbroken, random.doubles(2L * rows).toArray());
            }
            unbroken.endWindow();
            MemoryState state = new MemoryState();
            unbroken.save(state.writer());
            resumed.load(state.reader());
            for (int step = 0; step < 20; step++) {
                double[] r = random.doubles(2L * rows).toArray();
                assertThat(advance(resumed, r)).containsExactly(advance(unbroken, r));
            }
        }
    }

    @Test
    void freesNativeMemoryOnClose() {
        double[] column = new double[1 << 20];
        long before = Pointer.physicalBytes();
        for (int run = 0; run < 50; run++) {
            try (TallMatrix matrix = kernel.matrix(column.length)) {
                matrix.write(matrix.addColumn(), column, 0, column.length);
                matrix.write(matrix.addColumn(), column, 0, column.length);
                matrix.removeColumn(0);
            }
        }
        assertThat(Pointer.physicalBytes() - before)
                .as("growth after 800 MB came and went")
                .isLessThan(150_000_000);
    }

    @Test
    void theHeapSetsNoLimitOnNativeMemory() {
        assertThat(Pointer.maxBytes()).isZero();
        assertThat(Pointer.maxPhysicalBytes()).isZero();
    }

    @Test
    void unpacksOutsideTheHomeFolderAndLeavesNoPropertyBehind() throws IOException {
        assertThat(Loader.getCacheDir().toPath()).hasParent(Path.of(System.getProperty("java.io.tmpdir")));
        assertThat(System.getProperty("org.bytedeco.javacpp.cachedir")).isNull();
    }

    @Test
    void refusesAccessOutsideItsMemory() {
        TallMatrix matrix = kernel.matrix(3);
        matrix.addColumn();
        assertThatThrownBy(() -> matrix.write(0, new double[4], 0, 4)).isInstanceOf(IndexOutOfBoundsException.class);
        matrix.close();
        assertThatThrownBy(() -> matrix.addDots(new double[3], new double[1], 0, 3))
                .isInstanceOf(IllegalStateException.class);
    }

    private static List<Layout.Block> blocks(int rows) {
        return Layout.of(0, 1).withField("u", new double[rows], 0.5, 1).blocks();
    }

    private static double[] advance(FilteredLeastSquares problem, double[] r) {
        problem.add(r);
        if (problem.columns() > COLUMNS) {
            problem.remove(COLUMNS);
        }
        return problem.solve(WEIGHTS, column -> {});
    }
}
