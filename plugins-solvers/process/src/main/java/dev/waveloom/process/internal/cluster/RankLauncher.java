package dev.waveloom.process.internal.cluster;

import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.launching.internal.Executables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What starts the ranks of one program: its own command, srun on its share of an allocation, or else mpiexec. */
public final class RankLauncher implements AutoCloseable {
    /** Also within the text of {@code sh -c}. */
    private static final Pattern LAUNCHER =
            Pattern.compile("(?:^|[\\s/;&|(])(?:srun|mpirun|mpiexec)(?:\\.(?:hydra|openmpi|mpich))?(?:\\s|$)");

    /** How long srun waits for CPUs that something other than Waveloom has taken. */
    private static final int MAX_WAIT_SECONDS = 300;

    /** Set by the job of {@code run --slurm} where it may be pre-empted. */
    private static final String GRACE_PROPERTY = "waveloom.slurm.uses-grace-time";

    private final SolverContext context;
    private final Optional<Allocation> allocation = Allocation.CURRENT;
    private final boolean ownLauncher;
    private final Optional<Resources> resources;
    private Map<String, Integer> share = Map.of();
    private boolean sharesCores;

    /** All of a run's are made before any {@linkplain #takeShare takes its share}. */
    public RankLauncher(SolverContext context, List<String> command, Optional<Resources> resources) {
        this.context = context;
        this.ownLauncher =
                command.stream().anyMatch(word -> LAUNCHER.matcher(word).find());
        this.resources = resources;
        if (ownLauncher) {
            allocation.ifPresent(Allocation::noteOtherLauncher);
        }
    }

    /** Takes the program's share of the allocation, if there is one, until this is closed. */
    public void takeShare() {
        if (!ownLauncher && resources.isPresent() && allocation.isPresent()) {
            Allocation job = allocation.get();
            int cpusPerCore = NodeRecord.of(job.nodes().get(0)).cpusPerCore();
            share = job.take(resources.get(), cpusPerCore);
            sharesCores = job.sharesCores(share, cpusPerCore);
            if (sharesCores) {
                context.warn("the Slurm job has too few whole cores, so it may get the same as another solver; ask"
                        + " for a multiple of " + cpusPerCore + " CPUs for each");
            }
        }
    }

    /** Waveloom's address for the ranks, if some may be on another node. */
    public Optional<String> remoteAddress() {
        return allocation.flatMap(job -> (ownLauncher ? job.nodes() : share.keySet())
                .stream().filter(node -> !job.isOwn(node)).findFirst().map(NetworkAddress::towards));
    }

    /** The words to put before the command. Variables that the launcher needs are added to the environment. */
    public List<String> prefix(Map<String, String> environment, String searchPath, Path directory) {
        if (ownLauncher || resources.isEmpty()) {
            return List.of();
        }
        Resources wanted = resources.get();
        if (wanted.cpusPerTask() > 1 && System.getenv("OMP_NUM_THREADS") == null) {
            environment.putIfAbsent("OMP_NUM_THREADS", Integer.toString(wanted.cpusPerTask()));
        }
        if (!share.isEmpty()) {
            return srun(Executables.find("srun", searchPath, directory), wanted);
        }
        if (wanted.tasks() == 1) {
            return List.of();
        }
        Path mpiexec = Executables.onPath("mpiexec", searchPath, directory)
                .orElseThrow(() -> new SetupException(
                        Resources.TABLE,
                        "outside a Slurm job the tasks are started by mpiexec, which is not on the PATH; install"
                                + " MPI, or submit the run with --slurm"));
        context.warn("this is no Slurm job, so mpiexec starts its " + wanted.tasks()
                + " tasks on this machine; --slurm submits the run");
        // Open MPI 4 and 5 else refuse more ranks than cores.
        environment.putIfAbsent("OMPI_MCA_rmaps_base_oversubscribe", "1");
        environment.putIfAbsent("PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe");
        return List.of(mpiexec.toString(), "-n", Integer.toString(wanted.tasks()));
    }

    /** What may have kept the ranks from connecting as one program, given the end of its log. */
    public Optional<String> advice(String log) {
        if (!share.isEmpty() && log.contains("Unable to create step")) {
            return Optional.of("another step may hold what it needs, as one takes all GPUs of its nodes unless told"
                    + " otherwise; give each solver its part, as in srun-options = [\"--gres=gpu:1\"]");
        }
        return share.isEmpty() || resources.orElseThrow().tasks() == 1
                ? Optional.empty()
                : Optional.of(
                        "if MPI did not start under srun, name its interface, as in srun-options = [\"--mpi=pmix\"]");
    }

    @Override
    public void close() {
        if (!share.isEmpty()) {
            allocation.orElseThrow().release(share, resources.orElseThrow());
            share = Map.of();
        }
    }

    /** The secret reaches the ranks in their environment. */
    private List<String> srun(Path srun, Resources wanted) {
        List<String> given = context.options().find(Resources.SRUN_OPTIONS).orElse(List.of());
        List<String> words = new ArrayList<>(List.of(
                srun.toString(),
                "--job-name=" + context.name(),
                "--exact",
                "--export=ALL",
                "--kill-on-bad-exit=1",
                "--immediate=" + MAX_WAIT_SECONDS,
                "--nodes=" + share.size(),
                "--ntasks=" + wanted.tasks(),
                "--cpus-per-task=" + wanted.cpusPerTask()));
        if (Set.copyOf(share.values()).size() == 1) {
            words.add("--ntasks-per-node=" + wanted.tasks() / share.size());
            words.add("--distribution=block");
            words.add("--nodelist=" + String.join(",", share.keySet()));
        } else {
            words.add("--distribution=arbitrary");
            words.add(share.entrySet().stream()
                    .flatMap(node -> Collections.nCopies(node.getValue(), node.getKey()).stream())
                    .collect(Collectors.joining(",", "--nodelist=", "")));
        }
        // A step would else claim all of the job's memory on its nodes, and keep another solver from starting there.
        if (System.getenv("SLURM_MEM_PER_CPU") == null
                && System.getenv("SLURM_MEM_PER_GPU") == null
                && given.stream().noneMatch(word -> word.matches("--mem(=|-per-).*"))) {
            words.add("--mem=0");
        }
        // Another srun may ask for every CPU, and one of the two steps would then never start.
        if (sharesCores || allocation.orElseThrow().hasOtherLauncher()) {
            words.add("--overlap");
        }
        words.addAll(given);
        // A grace time begins with SIGTERM to the ranks, which must outlast it for the run to be saved.
        if (Boolean.getBoolean(GRACE_PROPERTY)) {
            words.addAll(List.of("/bin/sh", "-c", "trap '' TERM; exec \"$@\"", "sh"));
        }
        return words;
    }
}
