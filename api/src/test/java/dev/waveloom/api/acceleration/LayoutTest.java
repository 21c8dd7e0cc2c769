package dev.waveloom.api.acceleration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.api.Mesh;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private static final Mesh LINE = Mesh.of("line", 2, 0, 0, 1, 0, 2, 0);

    @Test
    void laysFieldsOutInTurnAndTellsTheirMeshes() {
        Layout layout =
                Layout.of(0, 1).withField("force", LINE, new double[6], 0.5, 1).withField("level", new double[] {7}, 1);
        assertThat(layout.blocks()).extracting(Layout.Block::offset).containsExactly(0, 6, 12);
        assertThat(layout.fields()).extracting(Layout.Field::components).containsExactly(2, 1);
        assertThat(layout.fields()).extracting(Layout.Field::mesh).containsExactly(Optional.of(LINE), Optional.empty());
    }

    @Test
    void refusesValuesThatDoNotFitTheMesh() {
        assertThatThrownBy(() -> Layout.of(0, 1).withField("force", LINE, new double[4], 1))
                .hasMessage("'force' has 4 values for 3 vertices");
    }
}
