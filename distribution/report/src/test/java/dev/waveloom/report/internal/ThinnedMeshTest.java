package dev.waveloom.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThinnedMeshTest {
    private static final int SIDE = 150;

    @Test
    void aThinnedPlateHasFewVerticesAndTheSameArea() {
        double[] points = IntStream.range(0, SIDE * SIDE)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(1e3 + 3.0 * (i % SIDE), Math.floorDiv(i, SIDE), 7))
                .toArray();
        int[] triangles = IntStream.range(0, SIDE * (SIDE - 1))
                .filter(i -> i % SIDE < SIDE - 1)
                .flatMap(i -> IntStream.of(i, i + 1, i + SIDE, i + 1, i + SIDE + 1, i + SIDE))
                .toArray();

        ThinnedMesh thin = ThinnedMesh.of(new FieldFrame(0, points, 3, triangles, 1, new double[SIDE * SIDE]), 1000);

        assertThat(thin.vertices()).hasSizeBetween(800, 1000);
        double area = 0;
        for (int k = 0; k < thin.cells().length; k += 3) {
            int a = 3 * thin.vertices()[thin.cells()[k]];
            int b = 3 * thin.vertices()[thin.cells()[k + 1]];
            int c = 3 * thin.vertices()[thin.cells()[k + 2]];
            area += Math.abs((points[b] - points[a]) * (points[c + 1] - points[a + 1])
                            - (points[c] - points[a]) * (points[b + 1] - points[a + 1]))
                    / 2;
        }
        assertThat(area).isCloseTo(3.0 * (SIDE - 1) * (SIDE - 1), withinPercentage(3));
    }
}
