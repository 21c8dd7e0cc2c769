package dev.waveloom.process.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.api.SetupException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class AllocationTest {
    @Test
    void readsSlurmsShortForms() {
        assertThat(HostList.names("n[08-10,15],gpu1,r[1-2]c[0,3]"))
                .containsExactly("n08", "n09", "n10", "n15", "gpu1", "r1c0", "r1c3", "r2c0", "r2c3");
        assertThat(HostList.counts("72(x2),36")).containsExactly(72, 72, 36);
        assertThat(Allocation.of(Map.of())).isEmpty();
    }

    @Test
    void solversGetNodesOfTheirOwnBeforeTheyShareOne() {
        Allocation job = allocation(3, "4(x3)");

        assertThat(job.take(on(2, 1), 1)).isEqualTo(Map.of("n2", 2));
        assertThat(job.take(on(4, 2), 1)).isEqualTo(Map.of("n1", 2, "n3", 2));
        assertThat(job.take(on(2, 1), 1)).isEqualTo(Map.of("n2", 2));
        assertThatThrownBy(() -> job.take(on(3, 1), 1))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("2 on 2 nodes and 0 on 1 node");
        job.release(Map.of("n1", 2, "n3", 2), on(4, 2));
        assertThat(job.take(on(3, 1), 1)).isEqualTo(Map.of("n3", 3));
    }

    @Test
    void aSmallSolverLeavesTheLargeNodeAndALargeOneSpreadsUnevenly() {
        Allocation job = allocation(3, "1,3,1");

        assertThat(job.take(on(1, 1), 1)).isEqualTo(Map.of("n3", 1));
        assertThat(job.take(on(4, 2), 1)).isEqualTo(Map.of("n1", 1, "n2", 3));
    }

    @Test
    void solversShareACoreOnlyWhereWholeCoresDoNotFit() {
        Allocation job = allocation(2, "6,2");
        Resources three = new Resources(3, OptionalInt.empty(), 1);

        assertThat(job.take(three, 2)).isEqualTo(Map.of("n1", 3));
        Map<String, Integer> second = job.take(three, 2);
        assertThat(second).isEqualTo(Map.of("n1", 1, "n2", 2));
        assertThat(job.sharesCores(second, 2)).isFalse();
        assertThat(job.sharesCores(job.take(on(2, 1), 2), 2)).isTrue();
    }

    @Property(seed = "7")
    void solversWithoutANumberOfNodesFillAnyAllocationExactly(
            @ForAll @Size(min = 1, max = 6) List<@IntRange(min = 1, max = 8) Integer> cpus,
            @ForAll @IntRange(min = 1, max = 12) int size) {
        Allocation job =
                allocation(cpus.size(), cpus.stream().map(String::valueOf).collect(Collectors.joining(",")));
        Map<String, Integer> used = new HashMap<>();
        for (int left = cpus.stream().mapToInt(count -> count).sum(); left > 0; left -= size) {
            job.take(new Resources(Math.min(size, left), OptionalInt.empty(), 1), 1)
                    .forEach((node, tasks) -> used.merge(node, tasks, Integer::sum));
        }
        assertThat(job.nodes().stream().map(used::get)).containsExactlyElementsOf(cpus);
    }

    @Test
    void theFirstLossThatSrunReportsIsNamed() {
        assertThat(SrunMessages.firstLoss("srun: error: n2: task 1: Killed\nsrun: error: n1: tasks 0,2: Terminated\n"))
                .contains("it lost rank 1 on node n2 (Killed)");
        assertThat(SrunMessages.firstLoss("step 3\nsrun: error: Node failure on n7\n"))
                .contains("node n7 was lost");
    }

    private static Resources on(int tasks, int nodes) {
        return new Resources(tasks, OptionalInt.of(nodes), 1);
    }

    private static Allocation allocation(int nodes, String cpus) {
        return Allocation.of(Map.of(
                        "SLURM_JOB_NODELIST",
                        "n[1-" + nodes + "]",
                        "SLURM_JOB_CPUS_PER_NODE",
                        cpus,
                        "SLURMD_NODENAME",
                        "n1"))
                .orElseThrow();
    }
}
