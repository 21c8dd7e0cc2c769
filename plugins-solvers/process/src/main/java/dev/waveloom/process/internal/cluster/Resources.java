package dev.waveloom.process.internal.cluster;

import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A solver's table {@code resources}.
 *
 * @param nodes none for as few as hold the tasks
 */
public record Resources(int tasks, OptionalInt nodes, int cpusPerTask) {
    public static final Option<Map<String, Integer>> TABLE = Option.integer(
                    "resources", "Its tasks, nodes and cpus-per-task; Waveloom then starts it through srun or mpiexec")
            .atLeast(1)
            .atMost(65536)
            .table()
            .optional();
    public static final Option<List<String>> SRUN_OPTIONS = Option.text(
                    "srun-options", "With resources: more arguments for srun, such as --mpi=pmix")
            .list()
            .optional();

    private static final List<String> KEYS = List.of("tasks", "nodes", "cpus-per-task");

    /** Those of a solver, if it states any. */
    public static Optional<Resources> of(Options options) {
        Optional<Resources> resources = options.find(TABLE).map(Resources::of);
        for (String word : options.find(SRUN_OPTIONS).orElse(List.of())) {
            if (resources.isEmpty()) {
                throw new SetupException(
                        SRUN_OPTIONS, "this option applies only with resources; add those, or remove it");
            }
            if (!word.matches("--[a-z][^\\x00]*")) {
                throw new SetupException(
                        SRUN_OPTIONS, "'" + word + "' is not a long option of srun, such as --mpi=pmix");
            }
        }
        return resources;
    }

    private static Resources of(Map<String, Integer> table) {
        for (String key : table.keySet()) {
            if (!KEYS.contains(key)) {
                throw new SetupException(TABLE, "unknown key '" + key + "'; choose from " + String.join(", ", KEYS));
            }
        }
        Integer nodes = table.get("nodes");
        int tasks = table.getOrDefault("tasks", nodes == null ? 1 : nodes);
        if (nodes != null && nodes > tasks) {
            throw new SetupException(
                    TABLE,
                    "each of " + nodes + " nodes needs a task, but tasks is " + tasks
                            + "; lower nodes, or raise tasks");
        }
        return new Resources(
                tasks,
                nodes == null ? OptionalInt.empty() : OptionalInt.of(nodes),
                table.getOrDefault("cpus-per-task", 1));
    }

    Resources onOneNode() {
        return new Resources(tasks, OptionalInt.of(1), cpusPerTask);
    }

    @Override
    public String toString() {
        return "tasks = " + tasks + (nodes.isPresent() ? ", nodes = " + nodes.getAsInt() : "")
                + (cpusPerTask > 1 ? ", cpus-per-task = " + cpusPerTask : "");
    }
}
