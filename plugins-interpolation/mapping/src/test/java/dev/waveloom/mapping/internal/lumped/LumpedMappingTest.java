package dev.waveloom.mapping.internal.lumped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import org.junit.jupiter.api.Test;

class LumpedMappingTest {
    private static final Mesh POINT = Mesh.of("signal", 2, 0, 0);
    private static final Mesh LINE = Mesh.of("line", 2, 0, 0, 1, 0, 4, 0).withEdges(0, 1, 1, 2);

    private static double[] apply(LinearOperator operator, int size, double... source) {
        double[] target = new double[size];
        operator.apply(source, target, 1);
        return target;
    }

    @Test
    void theMeanOfALinearFieldIsItsValueAtTheCentroid() {
        assertThat(apply(new Mean().between(LINE, POINT), 1, 0, 1, 4)).containsExactly(2);
    }

    @Test
    void aTotalIsSpreadByAreaAndSummedBack() {
        double[] loads = apply(new Uniform().conservativeBetween(POINT, LINE), 3, 8);

        assertThat(loads).containsExactly(1, 4, 3);
        assertThat(apply(new Sum().between(LINE, POINT), 1, loads)).containsExactly(8);
        assertThat(apply(new Uniform().between(POINT, LINE), 3, 8)).containsExactly(8, 8, 8);
    }

    @Test
    void twoMeshesAreRefused() {
        assertThatThrownBy(() -> new Sum().between(LINE, LINE))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("rbf");
    }
}
