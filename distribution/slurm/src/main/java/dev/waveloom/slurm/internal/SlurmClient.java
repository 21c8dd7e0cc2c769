package dev.waveloom.slurm.internal;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Slurm's own commands, for the cluster that a job is on, or else that some options of {@code sbatch} name. */
public final class SlurmClient {
    /** Slurm's default for {@code MaxArraySize}. */
    private static final int USUAL_ARRAY_SIZE = 1001;

    private static final Pattern ARRAY_LIMIT = Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d+)");

    /** A node's CPUs, sockets, and cores on each. */
    private static final Pattern CPUS = Pattern.compile("(?m)^(\\d+) ([1-9]\\d*) ([1-9]\\d*)$");

    /** The script's path comes last, since it may hold any character. */
    private static final String TASK_FORMAT = "--format=task|%F|%K|%T|%r|%o";

    private static final Pattern TASK = Pattern.compile("(?s)(\\d+)\\|(?:(\\d+)|N/A)\\|([A-Z_]+)\\|([^|]*)\\|(.*)");
    private static final Pattern TASK_START = Pattern.compile("(?m)^task\\|");
    private static final Pattern ACCOUNTED = Pattern.compile("(?m)^\\d+(?:_\\[?([\\d,:%-]+)]?)?\\|([A-Z_]+)");
    private static final Pattern LOST_NODE = Pattern.compile("(?m)^(\\S+)\\|((?:down|fail|unk)\\S*|\\S+\\*)\\|(.*)$");

    private final List<String> options;
    private final CommandRunner runner;

    /** With the user's options of {@code sbatch}. */
    public SlurmClient(List<String> options) {
        this(options, CommandRunner::start);
    }

    SlurmClient(List<String> options, CommandRunner runner) {
        this.options = options;
        this.runner = runner;
    }

    /** The most tasks in one array; 0 where the cluster allows none. */
    public int arrayLimit() {
        try {
            return ARRAY_LIMIT
                    .matcher(ask("", "scontrol", "show", "config"))
                    .results()
                    .mapToInt(limit -> Integer.parseInt(limit.group(1)))
                    .min()
                    .orElse(USUAL_ARRAY_SIZE);
        } catch (SlurmException e) {
            return USUAL_ARRAY_SIZE; // If the cluster is out of reach, sbatch will say so.
        }
    }

    /** The most CPUs that Slurm counts for one core of any node. */
    public int cpusPerCore() {
        try {
            return CPUS.matcher(ask("", "sinfo", "--exact", "--noheader", "--format=%c %X %Y"))
                    .results()
                    .mapToInt(node -> Integer.parseInt(node.group(1))
                            / (Integer.parseInt(node.group(2)) * Integer.parseInt(node.group(3))))
                    .reduce(1, Math::max);
        } catch (SlurmException e) {
            return 1;
        }
    }

    /** Submits a folder's script, and notes the job there. The user's options override the first, and not the last. */
    public JobId submit(JobFolder folder, List<String> first, List<String> last) throws SlurmException {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
        List.of(first, options, last).forEach(command::addAll);
        command.add(folder.script().toAbsolutePath().toString());
        String answer = runner.run(command);
        JobId job =
                JobId.in(answer).orElseThrow(() -> new SlurmException("sbatch named no job: " + answer.strip(), false));
        folder.note(job);
        return job;
    }

    /**
     * The tasks of a folder's job. The queue is believed only if it lists all that are expected, since it may answer
     * nothing, or fail, while the job runs. Else the controller is asked, and the accounts.
     *
     * @return without a task only if Slurm has said that it knows no such task
     * @throws SlurmException if nothing gives a certain answer
     */
    public List<JobStatus> tasks(JobFolder folder, Set<Integer> expected) throws SlurmException {
        Optional<JobId> job = folder.job();
        try {
            List<JobStatus> queued = queued(folder, job);
            if (covers(queued, expected)) {
                return queued;
            }
        } catch (SlurmException e) {
            if (e.isMissing()) {
                throw e;
            }
        }
        try {
            String cluster = job.map(JobId::cluster).orElse("");
            return records(job).stream()
                    .filter(record -> record.text().contains(folder.name()))
                    .flatMap(record -> record.tasks(cluster).stream())
                    .toList();
        } catch (SlurmException e) {
            List<JobStatus> accounted = job.map(this::accounted).orElse(List.of());
            if (e.says("Invalid job id")) {
                // The controller has forgotten it. The accounts may know how it ended, or be behind.
                return accounted.stream().filter(task -> !task.isLive()).toList();
            }
            // The accounts also close a job's record when it is requeued.
            if (covers(accounted, expected) && accounted.stream().noneMatch(JobStatus::mayBeRequeued)) {
                return accounted;
            }
            throw e;
        }
    }

    /** The controller's record of a job that is no array. */
    public JobRecord record(JobId job) throws SlurmException {
        return records(Optional.of(job)).stream()
                .findFirst()
                .orElseThrow(() -> new SlurmException("scontrol knows no job " + job, false));
    }

    public void requeue(JobId job) throws SlurmException {
        ask(job.cluster(), "scontrol", "requeue", job.number());
    }

    /** A sentence for each of a job's nodes that is down or silent, as far as Slurm says. */
    public List<String> lostNodes(JobId job, String nodes) {
        try {
            String answer = ask(
                    job.cluster(), "sinfo", "--all", "--noheader", "--Node", "--nodes=" + nodes, "--format=%N|%T|%E");
            return LOST_NODE
                    .matcher(answer)
                    .results()
                    .map(node -> "node " + node.group(1) + " of Slurm job " + job + " was lost ("
                            + (node.group(3).equals("none") ? "not responding" : node.group(3)) + ")")
                    .distinct()
                    .toList();
        } catch (SlurmException e) {
            return List.of();
        }
    }

    private static boolean covers(List<JobStatus> tasks, Set<Integer> expected) {
        return !tasks.isEmpty()
                && tasks.stream()
                        .map(JobStatus::index)
                        .collect(Collectors.toSet())
                        .containsAll(expected);
    }

    private List<JobStatus> queued(JobFolder folder, Optional<JobId> job) throws SlurmException {
        String cluster = job.map(JobId::cluster).orElse("");
        String whose = job.map(id -> "--jobs=" + id.number()).orElse("--me");
        return Splitter.on(TASK_START)
                .splitToStream(
                        ask(cluster, "squeue", whose, "--all", "--array", "--states=all", "--noheader", TASK_FORMAT))
                .map(TASK::matcher)
                .filter(Matcher::matches)
                .filter(task -> task.group(5).contains(folder.name()))
                .map(task -> new JobStatus(
                        new JobId(task.group(1), cluster),
                        task.group(2) == null ? 0 : Integer.parseInt(task.group(2)),
                        task.group(3),
                        task.group(4)))
                .toList();
    }

    /** Those of a job; or of all jobs, where a kill has kept its number from being noted. */
    private List<JobRecord> records(Optional<JobId> job) throws SlurmException {
        List<String> arguments = new ArrayList<>(List.of("--all", "--oneliner", "show", "job"));
        job.ifPresent(id -> arguments.add(id.number()));
        String answer = ask(job.map(JobId::cluster).orElse(""), "scontrol", arguments.toArray(String[]::new));
        List<JobRecord> records = JobRecord.all(answer);
        if (records.isEmpty() && !answer.contains("No jobs")) {
            throw new SlurmException("scontrol gave no answer", false);
        }
        return records;
    }

    /** Many clusters keep no accounts. */
    private List<JobStatus> accounted(JobId job) {
        try {
            String answer = ask(
                    job.cluster(),
                    "sacct",
                    "--jobs=" + job.number(),
                    "--allocations",
                    "--noheader",
                    "--parsable2",
                    "--format=JobID,State");
            return ACCOUNTED
                    .matcher(answer)
                    .results()
                    .flatMap(row -> JobRecord.indices(row.group(1) == null ? "" : row.group(1))
                            .mapToObj(index -> new JobStatus(job, index, row.group(2), "")))
                    .toList();
        } catch (SlurmException e) {
            return List.of();
        }
    }

    private String ask(String cluster, String program, String... arguments) throws SlurmException {
        List<String> flags = cluster.isEmpty()
                ? options.stream()
                        .filter(option -> option.matches("--clusters?=.*"))
                        .toList()
                : List.of("--clusters=" + cluster);
        try {
            return run(program, flags, arguments);
        } catch (SlurmException e) {
            // The flag needs Slurm's database, which the local cluster can do without.
            if (e.isMissing() || !e.says("--cluster") || !isLocal(cluster)) {
                throw e;
            }
            return run(program, List.of(), arguments);
        }
    }

    private boolean isLocal(String cluster) throws SlurmException {
        return Pattern.compile("(?m)^ClusterName\\s*=\\s*" + Pattern.quote(cluster) + "$")
                .matcher(run("scontrol", List.of(), "show", "config"))
                .find();
    }

    private String run(String program, List<String> flags, String... arguments) throws SlurmException {
        List<String> command = new ArrayList<>(List.of(program));
        command.addAll(flags);
        command.addAll(List.of(arguments));
        return runner.run(command);
    }
}
