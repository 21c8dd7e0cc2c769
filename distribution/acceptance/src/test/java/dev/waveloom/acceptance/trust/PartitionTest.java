package dev.waveloom.acceptance.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.run.Result;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.opentest4j.TestAbortedException;

/** A coupled run of two programs on different meshes, with all defaults, however their vertices are dealt out. */
class PartitionTest {
    private static final String CASE = """
            time = { end = 0.3, window = 0.1 }
            fields.force = { from = "fluid", to = "solid", mapping = { type = "rbf", constraint = "conservative" } }
            fields.lift = { from = "solid", to = "fluid", mapping.type = "rbf" }
            probes.lift = { field = "lift", at = [0.5, 0.5, 0] }
            probes.force = { field = "force", integrate = "sum" }
            """;

    private static Result plain;

    /** With a seed of 0 the vertices keep their order. A shell starts the ranks. */
    private static Result run(int fluidRanks, int solidRanks, int seed) throws URISyntaxException {
        String program =
                Path.of(PartitionTest.class.getResource("sheet.py").toURI()).toString();
        String launcher = "for rank in $(seq 0 $(($0 - 1))); do \"$@\" $rank $0 & done; wait";
        Simulation simulation = Simulation.ofText(CASE);
        for (String name : List.of("fluid", "solid")) {
            String ranks = String.valueOf(name.equals("fluid") ? fluidRanks : solidRanks);
            simulation
                    .set("solvers." + name + ".type", "process")
                    .set(
                            "solvers." + name + ".command",
                            List.of(
                                    "sh",
                                    "-c",
                                    launcher,
                                    ranks,
                                    Prerequisites.PYTHON,
                                    program,
                                    name,
                                    String.valueOf(seed)));
        }
        return Cases.converged(simulation);
    }

    @Property(tries = 3, seed = "8", shrinking = ShrinkingMode.OFF)
    void theResultDependsNeitherOnTheNumberOfRanksNorOnTheOrderOfVertices(
            @ForAll @IntRange(min = 1, max = 4) int fluidRanks,
            @ForAll @IntRange(min = 2, max = 3) int solidRanks,
            @ForAll @IntRange(min = 1, max = 1000) int seed)
            throws URISyntaxException {
        try {
            Prerequisites.pythonModules("partitions", "numpy");
        } catch (TestAbortedException missing) {
            return; // A property cannot be skipped from within. The skip has been printed.
        }
        plain = plain == null ? run(1, 1, 0) : plain;
        Result dealt = run(fluidRanks, solidRanks, seed);
        for (String probe : List.of("probes.lift.final", "probes.force.final")) {
            assertThat(dealt.number(probe)).isCloseTo(plain.number(probe), withinPercentage(1e-5));
        }
        assertThat(dealt.iterations()).isEqualTo(plain.iterations());
    }
}
