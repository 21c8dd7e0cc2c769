package dev.waveloom.slurm.internal.run;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/** The allocation that holds the solvers of a case, as options of {@code sbatch}. */
final class JobSize {
    private static final Pattern OWN_TASKS =
            Pattern.compile("\\b(?:srun|mpirun|mpiexec)\\b.*? (?:-np? ?|--np |--ntasks[= ])([1-9]\\d{0,5})\\b");

    /** What one solver needs; 0 nodes for any number. */
    private record Share(int tasks, int nodes, int cpusPerTask) {}

    private JobSize() {}

    /**
     * Solvers that name their nodes get them to themselves. Slurm gives all nodes of a job the same number of tasks, so
     * that is the largest that a solver needs.
     *
     * @param solvers the resolved tables
     * @param given the user's options, with which these must not conflict
     * @param cpusPerCore Slurm gives each step whole cores, so solvers that may share a node need those
     */
    static List<String> options(Map<String, Object> solvers, List<String> given, int cpusPerCore) {
        List<Share> shares = solvers.values().stream()
                .flatMap(table -> share((Map<?, ?>) table).stream())
                .toList();
        if (shares.isEmpty()) {
            return List.of();
        }
        int cpus = shares.stream().mapToInt(Share::cpusPerTask).max().orElseThrow();
        // In tasks of the job, each of which may hold several smaller ones.
        ToIntFunction<Share> tasks = share -> ceiling(share.tasks, cpus / share.cpusPerTask);
        ToIntFunction<Share> nodes = share -> Math.max(1, share.nodes);
        List<String> options = new ArrayList<>(cpus > 1 ? List.of("--cpus-per-task=" + cpus) : List.of());
        if (has(given, "ntasks") || (has(given, "nodes") && has(given, "ntasks-per-node"))) {
            return options;
        }
        if (shares.stream().anyMatch(share -> share.nodes > 0) && !has(given, "nodes")) {
            options.add("--nodes=" + shares.stream().mapToInt(nodes).sum());
            options.add("--ntasks-per-node="
                    + shares.stream()
                            .mapToInt(share -> ceiling(tasks.applyAsInt(share), nodes.applyAsInt(share)))
                            .max()
                            .orElseThrow());
        } else {
            // On a given number of nodes, more tasks might not fit.
            int unit = shares.size() > 1 && !has(given, "nodes") ? cpusPerCore / IntMath.gcd(cpusPerCore, cpus) : 1;
            options.add("--ntasks="
                    + shares.stream()
                            .mapToInt(share -> unit * ceiling(tasks.applyAsInt(share), unit))
                            .sum());
        }
        return options;
    }

    private static boolean has(List<String> options, String name) {
        return options.stream().anyMatch(option -> option.startsWith("--" + name + "="));
    }

    private static Optional<Share> share(Map<?, ?> solver) {
        if ("openfoam".equals(solver.get("type"))) {
            return Optional.of(new Share(number(solver, "ranks", 1), 1, 1)).filter(share -> share.tasks > 1);
        }
        if (!"process".equals(solver.get("type"))) {
            return Optional.empty();
        }
        if (solver.get("resources") instanceof Map<?, ?> table) {
            int nodes = number(table, "nodes", 0);
            return Optional.of(
                    new Share(number(table, "tasks", Math.max(1, nodes)), nodes, number(table, "cpus-per-task", 1)));
        }
        List<?> command = solver.get("command") instanceof List<?> words ? words : List.of();
        return OWN_TASKS
                .matcher(String.join(" ", command.stream().map(String::valueOf).toList()))
                .results()
                .findFirst()
                .map(count -> new Share(Integer.parseInt(count.group(1)), 0, 1));
    }

    private static int number(Map<?, ?> table, String key, int fallback) {
        return table.get(key) instanceof Number number ? number.intValue() : fallback;
    }

    private static int ceiling(int dividend, int divisor) {
        return IntMath.divide(dividend, divisor, RoundingMode.CEILING);
    }
}
