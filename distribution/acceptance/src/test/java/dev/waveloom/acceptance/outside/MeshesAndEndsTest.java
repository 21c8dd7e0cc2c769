package dev.waveloom.acceptance.outside;

import static dev.waveloom.acceptance.outside.Programs.command;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.api.solver.FinalValues;
import dev.waveloom.api.solver.SolverLeftException;
import dev.waveloom.api.solver.Window;
import dev.waveloom.run.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Partners' meshes, meshes that change, and the ways in which a program shapes and ends a run, in both clients. */
@Timeout(120)
class MeshesAndEndsTest {
    enum Client {
        C,
        PYTHON
    }

    @TempDir
    static Path folder;

    private final Partner partner = new Partner();

    /** Writes y = 10 s + t at s = 0, 1, 2, 3, and keeps the last x. */
    private static final class Partner extends FormulaSolver {
        final double[] x = new double[4];
        final double[] lastRead = new double[4];
        final List<Double> ends = new ArrayList<>();
        double leavesAt = Double.POSITIVE_INFINITY;

        Partner() {
            super("x", "y", new double[] {0, 10, 20, 30}, (t, x) -> new double[] {t, 10 + t, 20 + t, 30 + t});
        }

        @Override
        public void advance(Window window) {
            if (window.end() > leavesAt) {
                throw new SolverLeftException("it has had enough");
            }
            ends.add(window.end());
            window.read(input, window.end(), lastRead);
            super.advance(window);
        }

        @Override
        public void finish(FinalValues inputs) {
            inputs.read(input, x);
        }
    }

    @BeforeAll
    static void compile() {
        Prerequisites.programs("programs' meshes", "cc", "c++");
        Prerequisites.pythonModules("programs' meshes", "numpy");
        Programs.compile("features.c", folder);
    }

    @ParameterizedTest
    @EnumSource(Client.class)
    void addsUpWhatRanksWriteToOneVertexOfAPartnersMesh(Client client) {
        Cases.converged(accessing(client, "direct", 2));
        assertThat(partner.x).containsExactly(new double[] {0.4, 10.4, 2 * 20.4, 30.4}, within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(Client.class)
    void mapsJustInTimeInBothDirections(Client client) {
        Result result = Cases.converged(accessing(client, "mapped", 1)
                .set("solvers.second.read-mappings.line.type", "nearest-neighbor")
                .set("solvers.second.write-mappings.line.type", "nearest-neighbor"));
        assertThat(partner.x).containsExactly(new double[] {0, 2 * 10.4, 20.4, 0}, within(1e-12));
        assertThat(result.number("solvers.second.last")).isCloseTo(20.4, within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(Client.class)
    void saysThatAJustInTimeMappingIsMissing(Client client) {
        assertThat(Programs.failure(accessing(client, "mapped", 1))).contains("solver 'second'", "read-mappings");
    }

    /** One of two ranks remeshes: into shared memory, again at that size, and out of it. */
    @ParameterizedTest
    @EnumSource(Client.class)
    void followsAMeshThatChanges(Client client) {
        Result result = Cases.converged(mapped(client, "remesh", 2).set("coupling.scheme", "parallel-explicit"));
        assertThat(partner.lastRead)
                .as("from the large mesh")
                .containsExactly(new double[] {0, 3, 6, 9}, within(1e-12));
        assertThat(partner.x).containsExactly(new double[] {0, 3, 6, 9}, within(1e-12));
        assertThat(result.number("solvers.second.last")).isCloseTo(10.4, within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(Client.class)
    void mapsALinearFieldExactlyByItsGradient(Client client) {
        Cases.converged(mapped(client, "gradient", 1).set("fields.x.mapping.type", "nearest-neighbor-gradient"));
        assertThat(partner.x).containsExactly(new double[] {0, 3, 6, 9}, within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(Client.class)
    void dropsDataThatNoFieldCarries(Client client) {
        Cases.converged(mapped(client, "unused", 1).set("solvers.second.unused-data.own.spare", "scalar"));
        assertThat(partner.x).containsExactly(new double[] {1.4, 1.4, 31.4, 31.4}, within(1e-12));
    }

    /** As the first of a serial scheme it has read the last window's values at no step. */
    @ParameterizedTest
    @EnumSource(Client.class)
    void takesItsStepsAsWindowsAndReadsTheLastValues(Client client) {
        Result result = Cases.converged(mapped(client, "choose", 2)
                .set("coupling.order", "['second', 'first']")
                .set("time.window-from", "second")
                .omit("time.window"));
        assertThat(partner.ends.stream().mapToDouble(end -> end).toArray())
                .containsExactly(new double[] {0.07, 0.21, 0.4}, within(1e-12));
        assertThat(result.number("solvers.second.last")).isCloseTo(30.4, within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(Client.class)
    void endsTheRunOnRequest(Client client) {
        Result result = Cases.converged(mapped(client, "stop", 1));
        assertThat(result.number("solvers.second.windows")).isEqualTo(2);
        assertThat(result.summary().toString()).contains("solver 'second' ended the run", "it is steady");
    }

    @ParameterizedTest
    @EnumSource(Client.class)
    void endsWellIfAllLeaveAtOneWindow(Client client) {
        partner.leavesAt = 0.25;
        Result result = Cases.converged(mapped(client, "leave", 2));
        assertThat(result.number("solvers.second.windows")).isEqualTo(2);
        assertThat(result.summary().toString()).contains("('first', 'second') left at t = 0.2");
    }

    @ParameterizedTest
    @EnumSource(Client.class)
    void failsIfItLeavesAlone(Client client) {
        assertThat(Programs.failure(mapped(client, "leave", 1))).contains("solver 'second'", "called finalize");
    }

    private Simulation accessing(Client client, String mode, int ranks) {
        return couple(client, mode, ranks)
                .set("solvers.second.access.line", "first")
                .set("fields.y.to-mesh", "line")
                .set("fields.x.from-mesh", "line");
    }

    private Simulation mapped(Client client, String mode, int ranks) {
        return couple(client, mode, ranks)
                .set("fields.x.mapping.type", "nearest-neighbor")
                .set("fields.y.mapping.type", "nearest-neighbor");
    }

    private Simulation couple(Client client, String mode, int ranks) {
        String launcher = "for rank in $(seq 0 $(($0 - 1))); do \"$@\" $rank $0 & done; wait";
        String words = client == Client.C
                ? command("sh", "-c", launcher, ranks, folder.resolve("features"), mode)
                : command("sh", "-c", launcher, ranks, Prerequisites.PYTHON, Programs.resource("features.py"), mode);
        return Simulation.ofText(FormulaSolver.CASE)
                .solver("first", partner)
                .set("time.end", 0.4)
                .set("time.window", 0.1)
                .set("coupling.scheme", "serial-explicit")
                .set("coupling.order", "['first', 'second']")
                .set("fields.x.initialize", false)
                .set("solvers.second", "{ type = 'process', dimensions = 1, command = " + words + " }");
    }
}
