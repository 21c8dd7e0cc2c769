package dev.waveloom.acceptance.paper;

import static dev.waveloom.acceptance.Cases.converged;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.api.Mesh;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Listener;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled mappings, in cases. */
class MappingsTest {
    private static final String RBF = "type = \"rbf\"";
    private static final Mesh LINE = Mesh.of("line", 2, 0, 0, 1, 0, 2, 0, 3, 0);

    /**
     * On matching meshes this case is exact, so all its error is the mapping's. That falls at less than the mapping's
     * own order, since the flux is a derivative of the mapped temperature. No vertex lies halfway between two of the other
     * mesh, where nearest-neighbor would be of second order.
     */
    @Test
    void heatOnMeshesThatDoNotMatchGainsFromFinerMeshesAndBetterMappings() {
        double simpler = Double.POSITIVE_INFINITY;
        for (String type : List.of(
                "type = \"nearest-neighbor\"", "type = \"nearest-projection\"", RBF + ", method = \"global\"")) {
            double fine = heatError(type, 14, 18);

            assertThat(fine).as(type).isLessThan(heatError(type, 7, 9) / 1.5).isLessThan(simpler / 10);
            simpler = fine;
        }
        assertThat(heatError(RBF, 7, 9))
                .as("the local RBF is exact for this polynomial")
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type = \"nearest-projection\"",
                RBF,
                RBF + ", basis = \"wendland-c2\"",
                RBF + ", method = \"partition-of-unity\", patch-size = 20"
            })
    void aConsistentMappingKeepsLinearVectorsInSpaceAtEverySample(String mapping) {
        MappingCase transfer = new MappingCase(MappingCase.plate(7), MappingCase.plate(4));

        converged(transfer.by(mapping));

        for (double time : MappingCase.TIMES) {
            assertThat(transfer.readAt(time))
                    .containsExactly(MappingCase.field(MappingCase.plate(4), time), within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nearest-neighbor", "nearest-projection", "rbf"})
    void aConservativeMappingKeepsTheTotalInSpaceAtEverySample(String type) {
        MappingCase transfer = new MappingCase(MappingCase.plate(7), MappingCase.plate(4));

        converged(transfer.by("type = \"" + type + "\", constraint = \"conservative\""));

        for (double time : MappingCase.TIMES) {
            assertThat(total(transfer.readAt(time)))
                    .containsExactly(total(MappingCase.field(MappingCase.plate(7), time)), within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"consistent", "conservative"})
    void onlyTheClassicRbfRefusesDuplicateVertices(String constraint) {
        Mesh twins = Mesh.of("twins", 2, 0, 0, 1, 0, 1, 0, 3, 0);
        MappingCase transfer =
                constraint.equals("consistent") ? new MappingCase(twins, LINE) : new MappingCase(LINE, twins);

        String mapping = RBF + ", constraint = \"" + constraint + "\"";

        assertThat(warnings(transfer.by(mapping))).isEmpty();
        assertThatThrownBy(transfer.by(mapping + ", method = \"global\"")::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("fields.load", "mesh 'twins'", "1 and 2 are both at (1, 0)");
    }

    @Test
    void refusesMeshesOfDifferentDimension() {
        assertThatThrownBy(new MappingCase(LINE, MappingCase.plate(2)).by(RBF)::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("fields.load", "differ in dimension", "'line'", "'plate'");
    }

    @Test
    void refusesAGlobalRbfThatIsTooLargeForMemory() {
        Mesh huge =
                Mesh.of("huge", 1, IntStream.range(0, 300_000).asDoubleStream().toArray());

        assertThatThrownBy(new MappingCase(huge, huge).by(RBF + ", method = \"global\"")::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("300000 vertices of mesh 'huge'", "GB", "partition-of-unity");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nearest-neighbor", "nearest-projection", "rbf"})
    void warnsOfMeshesThatAreFarApart(String type) {
        Mesh away = Mesh.of("away", 2, 0, 50, 1, 50, 3, 60);

        assertThat(warnings(new MappingCase(LINE, away).by("type = \"" + type + "\"")))
                .anySatisfy(warning -> assertThat(warning).contains("far apart", "vertex 2", "'away'", "'line'"));
    }

    @Test
    void warnsOfAProbeThatIsFarFromItsMesh() {
        assertThat(warnings(Cases.of("tube.toml", "time.end=0.01", "probes.middle.at=[50, 0]")))
                .singleElement()
                .asString()
                .contains("probe 'middle'", "mesh 'tube'", "vertex 100", "40 away");
    }

    @Test
    void theFlapsOwnMeshesDrawNoWarning() {
        assertThat(warnings(Cases.of("flap.toml", "time.end=0.01"))).isEmpty();
    }

    private static double heatError(String mapping, int leftCells, int rightCells) {
        return Heat.finalError(converged(Heat.of(
                2,
                3,
                "time.end=1",
                "both.solution=polynomial",
                "coupling.tolerance=1e-9",
                "solvers.left.cells=" + leftCells,
                "solvers.right.cells=" + rightCells,
                "fields.flux.mapping={ constraint = \"consistent\", " + mapping + " }",
                "fields.temperature.mapping={ constraint = \"consistent\", " + mapping + " }")));
    }

    private static double[] total(double[] vectors) {
        double[] total = new double[3];
        IntStream.range(0, vectors.length).forEach(k -> total[k % 3] += vectors[k]);
        return total;
    }

    private static List<String> warnings(Simulation simulation) {
        List<String> warnings = new ArrayList<>();
        converged(simulation.listener(new Listener() {
            @Override
            public void warned(String message) {
                warnings.add(message);
            }
        }));
        return warnings;
    }
}
