package dev.waveloom.process.internal;

import static dev.waveloom.process.internal.RawClient.DONE;
import static dev.waveloom.process.internal.RawClient.MESH;
import static dev.waveloom.process.internal.RawClient.METRIC;
import static dev.waveloom.process.internal.RawClient.NEED;
import static dev.waveloom.process.internal.RawClient.READY;
import static dev.waveloom.process.internal.RawClient.SAMPLE;
import static dev.waveloom.process.internal.RawClient.STEP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.api.Mesh;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What ranks send, right and wrong. */
@Timeout(60)
class RanksTest {
    @TempDir
    Path folder;

    @Test
    void joinsPartsInRankOrderWhoeverComesFirst() throws IOException {
        try (AttachedSolver attached = new AttachedSolver(folder, Map.of())) {
            RawClient last = attached.connect();
            last.greet(2, 3);
            last.send(MESH, "line", 2, new double[] {2, 3}, 1, 0, 1, 0, 0, 0);
            last.send(READY, 0);
            RawClient empty = attached.connect();
            empty.greet(1, 3);
            empty.send(READY, 0);
            RawClient first = attached.rank(0, 3, 1);
            Mesh mesh = attached.solver.ports().get(0).mesh();
            assertThat(mesh.coordinates()).containsExactly(1, 2, 3);
            assertThat(mesh.edges()).containsExactly(1, 2);

            takeTwoSteps(last, 20, 30);
            last.send(METRIC, "rank", 2.0);
            empty.send(DONE, 0);
            first.send(METRIC, "rank", 0.0);
            takeTwoSteps(first, 10);
            Map<Double, double[]> written = attached.advance();
            assertThat(written.keySet()).containsExactly(0.5, 1.0);
            assertThat(written.values()).containsExactly(new double[] {10, 20, 30}, new double[] {11, 21, 31});
            attached.solver.accept();
            for (RawClient rank : new RawClient[] {first, empty, last}) {
                rank.channel.shutdownOutput();
            }
            attached.solver.finish();
            assertThat(attached.context.metrics()).isEqualTo(Map.of("rank", 0.0));
            assertThat(attached.context.warnings()).noneMatch(warning -> warning.contains("zero"));
        }
    }

    /** Rank 0 is silent until rank 1 has had its answer, as it would be in a collective call. */
    @Test
    void answersOneRankWhileAnotherIsSilent() throws Exception {
        try (AttachedSolver attached = new AttachedSolver(folder, Map.of())) {
            RawClient first = attached.rank(0, 2, 0);
            RawClient second = attached.rank(1, 2, 1);
            attached.solver.ports();
            CompletableFuture<Map<Double, double[]>> written = CompletableFuture.supplyAsync(attached::advance);
            assertThat(second.receive().kind()).isEqualTo(RawClient.PART);
            second.send(NEED, 0, 3);
            ByteBuffer spline;
            do {
                spline = second.receive().body();
            } while (spline.getInt(4) != 3);
            assertThat(spline.getDouble(spline.limit() - 8)).isEqualTo(11);
            takeTwoSteps(first, 0);
            takeTwoSteps(second, 5);
            assertThat(written.get().get(1.0)).containsExactly(1, 6);
        }
    }

    @Test
    void refusesRanksThatStepDifferently() throws IOException {
        try (AttachedSolver attached = new AttachedSolver(folder, Map.of())) {
            takeTwoSteps(attached.rank(0, 2, 0), 0);
            attached.rank(1, 2, 1).send(STEP, 0.25);
            attached.solver.ports();
            assertThatThrownBy(attached::advance).hasMessageContaining("different steps on its ranks: step 1");
        }
    }

    @Test
    void skipsAStepWithoutASampleButZeroesAndWarnsAtTheEnd() throws IOException {
        try (AttachedSolver attached = new AttachedSolver(folder, Map.of())) {
            RawClient program = attached.rank(0, 1, 0);
            program.send(STEP, 0.25);
            program.send(SAMPLE, 0, 0, 4.0);
            program.send(STEP, 0.5);
            program.send(DONE, 0);
            attached.solver.ports();
            Map<Double, double[]> written = attached.advance();
            assertThat(written.keySet()).containsExactly(0.5, 1.0);
            assertThat(written.get(1.0)).containsExactly(0);
            assertThat(attached.context.warnings()).anyMatch(warning -> warning.contains("without writing 'y'"));
        }
    }

    @Test
    void namesWhatIsWrongWithAMessage() throws IOException {
        assertRefused(RawClient.message(SAMPLE, 0, 0, 1.0, 2.0), "wrong size for 'y': 2 values");
        assertRefused(RawClient.message(SAMPLE, 1, 0, 1.0), "1 is out of range for an output");
        assertRefused(RawClient.message(STEP, Double.NaN), "NaN is not between");
        assertRefused(RawClient.message(STEP, 0.5, 0), "4 bytes too long");
        assertRefused(RawClient.message(READY, 0), "READY message out of order");
        assertRefused(RawClient.message(99), "unknown kind 99");
        assertRefused(RawClient.buffer(12).putInt(SAMPLE).putLong((1 << 30) + 1).array(), "the limit is 1073741824");
    }

    @Test
    void asksWhichOfSeveralMeshesAFieldIsOn() throws IOException {
        try (AttachedSolver attached = new AttachedSolver(folder, Map.of())) {
            RawClient program = attached.connect();
            program.greet(0, 1);
            program.sendMesh("faces", 0);
            program.sendMesh("nodes", 0);
            program.send(READY, 0);
            assertThatThrownBy(attached.solver::ports)
                    .hasMessage("the program has the meshes 'faces', 'nodes'; set fields.x.to-mesh to one of them");
        }
    }

    @Test
    void cutsAQuadInAnyOrderAlongItsShorterDiagonal() throws IOException {
        try (AttachedSolver attached = new AttachedSolver(folder, Map.of("dimensions", 2))) {
            RawClient program = attached.connect();
            program.greet(0, 1);
            double[] kite = {-2, 0, 2, 0, 0, 1, 0, -1};
            program.send(MESH, "kite", 4, kite, 0, 0, 1, 0, 1, 2, 3, 0);
            program.send(READY, 0);
            assertThat(attached.solver.ports().get(0).mesh().triangles()).containsExactly(2, 0, 3, 2, 3, 1);
        }
    }

    private void assertRefused(byte[] message, String reason) throws IOException {
        try (AttachedSolver attached = new AttachedSolver(folder, Map.of())) {
            attached.rank(0, 1, 0).write(message);
            attached.solver.ports();
            assertThatThrownBy(attached::advance).hasMessageContaining(reason);
        }
    }

    private static void takeTwoSteps(RawClient rank, double... values) throws IOException {
        rank.send(SAMPLE, 0, 0, values);
        rank.send(STEP, 0.5);
        rank.send(SAMPLE, 0, 0, Arrays.stream(values).map(value -> value + 1).toArray());
        rank.send(DONE, 0);
    }
}
