package dev.waveloom.process.internal.cluster;

import dev.waveloom.api.SetupException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The nodes of a Slurm job, and which of their CPUs the solvers have taken. Left to itself, srun would pack solvers onto
 * the same nodes, and wait for ever where one does not fit.
 */
final class Allocation {
    /** Runs in one process, as in a study, share the job. */
    static final Optional<Allocation> CURRENT = of(System.getenv());

    private final String ownNode;
    private final Map<String, Integer> cpus = new LinkedHashMap<>();

    /** On each node, the CPUs of each solver there. */
    private final Map<String, List<Integer>> taken = new HashMap<>();

    /** What a solver's CPUs on a node are rounded up to, while a share is sought. */
    private int unit = 1;

    private volatile boolean otherLauncher;

    private Allocation(List<String> nodes, List<Integer> counts, Map<String, String> environment) {
        this.ownNode = environment.getOrDefault("SLURMD_NODENAME", "");
        // As in the shell of `srun --pty`. Slurm's own steps, whose numbers have ten digits, hold no CPUs.
        this.otherLauncher = environment.getOrDefault("SLURM_STEP_ID", "").matches("\\d{1,9}");
        for (int i = 0; i < nodes.size(); i++) {
            cpus.put(nodes.get(i), counts.get(i));
            taken.put(nodes.get(i), new ArrayList<>());
        }
    }

    /** The allocation that sbatch or salloc has described in an environment, if any. */
    static Optional<Allocation> of(Map<String, String> environment) {
        List<String> nodes = HostList.names(environment.getOrDefault("SLURM_JOB_NODELIST", ""));
        List<Integer> counts = HostList.counts(environment.getOrDefault("SLURM_JOB_CPUS_PER_NODE", ""));
        return nodes.isEmpty() || nodes.size() != counts.size()
                ? Optional.empty()
                : Optional.of(new Allocation(nodes, counts, environment));
    }

    List<String> nodes() {
        return List.copyOf(cpus.keySet());
    }

    /** Notes that some solver starts its ranks by itself, on CPUs that are not counted here. */
    void noteOtherLauncher() {
        otherLauncher = true;
    }

    boolean hasOtherLauncher() {
        return otherLauncher;
    }

    /** Whether Waveloom runs on this node. Under salloc it may run on none of them. */
    boolean isOwn(String node) {
        return node.equals(ownNode);
    }

    /**
     * Takes a solver's share, on nodes that no other solver has if there are enough, and else on cores of its own.
     *
     * @param cpusPerCore Slurm gives a step whole cores, with all their hardware threads
     * @return its tasks by node, in the allocation's order, which is that of its ranks
     */
    synchronized Map<String, Integer> take(Resources wanted, int cpusPerCore) {
        Map<String, Integer> tasks =
                find(wanted, cpusPerCore).or(() -> find(wanted, 1)).orElseThrow(() -> tooSmall(wanted));
        Map<String, Integer> share = new LinkedHashMap<>();
        cpus.keySet().stream().filter(tasks::containsKey).forEach(node -> share.put(node, tasks.get(node)));
        share.forEach((node, count) -> takenOn(node).add(count * wanted.cpusPerTask()));
        return share;
    }

    synchronized void release(Map<String, Integer> share, Resources wanted) {
        share.forEach((node, count) -> takenOn(node).remove(Integer.valueOf(count * wanted.cpusPerTask())));
    }

    /** Whether a share that has been taken fits only if it may use a core of another solver. */
    synchronized boolean sharesCores(Map<String, Integer> share, int cpusPerCore) {
        return share.keySet().stream().anyMatch(node -> takenOn(node).size() > 1 && free(node, cpusPerCore) < 0);
    }

    private Optional<Map<String, Integer>> find(Resources wanted, int roundedTo) {
        unit = roundedTo;
        return wanted.nodes().isPresent() ? evenly(wanted).or(() -> unevenly(wanted)) : packed(wanted);
    }

    /** Each part goes to the smallest node that holds it, which keeps the large ones for the solvers that follow. */
    private Optional<Map<String, Integer>> evenly(Resources wanted) {
        List<String> candidates = sorted(Comparator.comparing(this::isUsed).thenComparingInt(this::free));
        int nodes = wanted.nodes().orElseThrow();
        Map<String, Integer> tasks = new HashMap<>();
        for (int part = 0; part < nodes; part++) {
            int count = wanted.tasks() / nodes + (part < wanted.tasks() % nodes ? 1 : 0);
            candidates.stream()
                    .filter(node -> !tasks.containsKey(node) && room(node, wanted) >= count)
                    .findFirst()
                    .ifPresent(node -> tasks.put(node, count));
        }
        return Optional.of(tasks).filter(any -> tasks.size() == nodes);
    }

    /** Deals the tasks to the nodes that have most room. */
    private Optional<Map<String, Integer>> unevenly(Resources wanted) {
        List<String> nodes = sorted(Comparator.comparingInt(node -> -free(node))).stream()
                .filter(node -> room(node, wanted) > 0)
                .limit(wanted.nodes().orElseThrow())
                .toList();
        if (nodes.size() < wanted.nodes().orElseThrow()
                || nodes.stream().mapToInt(node -> room(node, wanted)).sum() < wanted.tasks()) {
            return Optional.empty();
        }
        Map<String, Integer> tasks = new HashMap<>();
        for (int turn = 0, left = wanted.tasks(); left > 0; turn++) {
            String node = nodes.get(turn % nodes.size());
            if (tasks.getOrDefault(node, 0) < room(node, wanted)) {
                tasks.merge(node, 1, Integer::sum);
                left--;
            }
        }
        return Optional.of(tasks);
    }

    /** On one node if one has the room, and else fills those that have most. */
    private Optional<Map<String, Integer>> packed(Resources wanted) {
        return evenly(wanted.onOneNode()).or(() -> {
            Map<String, Integer> tasks = new HashMap<>();
            int left = wanted.tasks();
            for (String node : sorted(Comparator.comparing(this::isUsed).thenComparingInt(node -> -free(node)))) {
                int count = Math.min(left, room(node, wanted));
                if (count > 0) {
                    tasks.put(node, count);
                    left -= count;
                }
            }
            return left == 0 ? Optional.of(tasks) : Optional.empty();
        });
    }

    /** Of equal nodes, Waveloom's own comes last. */
    private List<String> sorted(Comparator<String> order) {
        List<String> nodes = new ArrayList<>(cpus.keySet());
        nodes.sort(order.thenComparing(this::isOwn));
        return nodes;
    }

    private boolean isUsed(String node) {
        return !takenOn(node).isEmpty();
    }

    private List<Integer> takenOn(String node) {
        return Objects.requireNonNull(taken.get(node));
    }

    private int free(String node) {
        return Math.max(0, free(node, unit));
    }

    private int free(String node, int roundedTo) {
        return cpus.getOrDefault(node, 0)
                - takenOn(node).stream()
                        .mapToInt(count -> (count + roundedTo - 1) / roundedTo * roundedTo)
                        .sum();
    }

    private int room(String node, Resources wanted) {
        return free(node) / wanted.cpusPerTask();
    }

    private SetupException tooSmall(Resources wanted) {
        Map<Integer, Long> nodesByRoom = cpus.keySet().stream()
                .collect(Collectors.groupingBy(this::free, LinkedHashMap::new, Collectors.counting()));
        return new SetupException(
                Resources.TABLE,
                "the Slurm job has no room for " + wanted + ": its free CPUs are "
                        + nodesByRoom.entrySet().stream()
                                .map(room -> room.getKey() + " on " + room.getValue()
                                        + (room.getValue() == 1 ? " node" : " nodes"))
                                .collect(Collectors.joining(" and "))
                        + "; ask Slurm for the tasks of all solvers together, or lower these");
    }
}
