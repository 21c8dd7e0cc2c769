package dev.waveloom.acceptance.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Pages;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Single runs on a real Slurm of three nodes. */
@Timeout(500)
class ClusterRunTest {
    private static final Path LAUNCHER = Waveloom.HOME.resolve("bin/waveloom");
    private static final Path PROGRAMS =
            Waveloom.CHECKOUT.resolve("distribution/acceptance/src/test/resources/dev/waveloom/acceptance");
    private static final String SETTINGS = """
            MpiDefault=pmix
            PreemptType=preempt/partition_prio
            PreemptMode=CANCEL
            PartitionName=long Nodes=ALL GraceTime=200
            PartitionName=urgent Nodes=ALL PriorityTier=9 PreemptMode=OFF
            """;
    private static final String RODS = """
            time = { end = 4, window = 0.01 }
            fields.u = { from = "left", to = "right" }
            fields.v = { from = "right", to = "left" }
            output.fields = true

            [solvers.left]
            type = "process"
            command = ["%1$s", "rod.py", "left", "v", "u"]
            dimensions = 1
            resources = { tasks = 2, nodes = 1 }

            [solvers.right]
            type = "process"
            command = ["%1$s", "rod.py", "right", "u", "v"]
            dimensions = 1
            resources = { tasks = 3, nodes = 2 }
            """.formatted(Prerequisites.PYTHON);

    private static Cluster cluster;
    private Path folder;

    @BeforeAll
    static void startCluster() throws IOException {
        Prerequisites.programs("ClusterRunTest", "mpiexec");
        Prerequisites.pythonModules("ClusterRunTest", "numpy", "mpi4py");
        cluster = new Cluster("ClusterRunTest", 3, SETTINGS);
    }

    @AfterAll
    static void stopCluster() throws IOException {
        if (cluster != null) {
            cluster.close();
        }
    }

    @BeforeEach
    void writeCase(@TempDir Path parent) throws IOException {
        folder = Files.createDirectory(parent.resolve("l'été %j $(touch x)"));
        Files.copy(PROGRAMS.resolve("cluster/rod.py"), folder.resolve("rod.py"));
        Files.writeString(folder.resolve("case.toml"), RODS);
        Files.createFile(folder.resolve("slow"));
    }

    @AfterEach
    void emptyQueue() throws InterruptedException {
        cluster.ask("scancel", "--user=root");
        awaitEmptyQueue(); // Else the next job might get other nodes.
    }

    @Test
    void twoMpiSolversAreRequeuedTwiceAndEndWithTheBitsOfALocalRun() throws Exception {
        String table = Pages.blocks(Pages.of("cluster.md"), "toml").get(1).replace("module load openmpi", "true");
        Files.writeString(folder.resolve("case.toml"), RODS + table);
        Object[] flags = {"--slurm", "--set", "solvers.right.network=ib0"};
        Waveloom.Running first = run(flags);
        awaitWindows(2, first);
        String job = cluster.awaitTasks("running", 1, first).get(0);
        assertThatTheSecretIsHidden();
        first.process().destroy();
        assertThat(first.await().expect(130).err()).contains("the job goes on", "scancel " + job);
        assertThat(run().await().expect(2).err()).contains("--slurm", "scancel " + job);
        assertThat(run("--slurm").await().expect(2).err()).contains("the case has changed", "scancel " + job);

        Waveloom.Running second = run(flags);
        second.awaitLines(second.out(), 1);
        cluster.ask("scontrol", "update", "JobId=" + job, "EndTime=now+14");
        cluster.awaitTasks("pending", 1, second);
        cluster.ask("scontrol", "update", "JobId=" + job, "TimeLimit=60");
        awaitWindows(windows() + 2, second);
        cluster.ask(
                "sbatch",
                "--partition=urgent",
                "--nodes=3",
                "--ntasks=12",
                "--output=/dev/null",
                "--wait",
                "--wrap=true");
        Files.delete(folder.resolve("slow"));

        Waveloom.Exit exit = second.await().expect(0);
        assertThat(exit.out())
                .containsSubsequence(
                        "attached to Slurm job " + job,
                        "time is up",
                        "resumes at",
                        "pre-empted",
                        "resumes at",
                        "converged: 400 windows")
                .doesNotContain("submitted");
        assertThat(exit.out())
                .as("no window is lost")
                .containsPattern("(?s)pre-empted at t = ([\\d.]+);.*resumes at t = \\1\n");
        assertThat(exit.err()).containsPattern("\\d+% window").doesNotContain("error: solver", "cannot restart");
        assertThat(String.join("", cluster.ask("scontrol", "show", "job", job)))
                .contains("Restarts=2", "Partition=long");
        assertThat(places("left")).containsOnly("0 of 2 on n2 to 192.0.2.1", "1 of 2 on n2 to 192.0.2.1");
        assertThat(places("right"))
                .containsOnly(
                        "0 of 3 on n1 to 198.51.100.1", "1 of 3 on n3 to 198.51.100.1", "2 of 3 on n3 to 198.51.100.1");

        Waveloom.Exit local = Waveloom.in(folder)
                .env("OMPI_ALLOW_RUN_AS_ROOT", 1)
                .env("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", 1)
                .run("run", "case.toml", "--out", "local")
                .expect(0);
        assertThat(local.err()).contains("mpiexec starts its 3 tasks");
        for (String file : List.of("windows.csv", "iterations.csv", "fields/u.csv", "fields/v.csv")) {
            assertThat(out().resolve(file)).hasSameBinaryContentAs(folder.resolve("local/" + file));
        }
    }

    @Test
    void aLostNodeIsNamedAndACancelledRunStaysSoUntilItIsResumed() throws Exception {
        Files.writeString(folder.resolve("case.toml"), RODS.replace("tasks = 3, nodes = 2", "nodes = 1"));
        Waveloom.Running first = run("--slurm");
        awaitWindows(2, first);
        String job = cluster.awaitTasks("running", 1, first).get(0);
        cluster.ask("scontrol", "update", "NodeName=n2", "State=down", "Reason=smoke");
        try {
            cluster.awaitTasks("pending", 1, first);
            awaitWindows(windows() + 2, first);
        } finally {
            cluster.ask("scontrol", "update", "NodeName=n2", "State=resume");
        }
        cluster.ask("scancel", job);

        assertThat(first.await().expect(130).err())
                .contains("node n2 of Slurm job " + job + " was lost (smoke)", "was cancelled", "--resume");
        assertThat(String.join("", cluster.ask("scontrol", "show", "job", job)))
                .contains("JobState=CANCELLED", "Restarts=1");
        assertThat(run("--slurm").await().expect(2).err()).contains("unfinished run", "--resume");
        assertThat(run(
                                "--slurm",
                                "--resume",
                                "--set",
                                "time.end=" + (windows() + 5) / 100.0,
                                "--set",
                                "fields.v.tolerance=1e-12",
                                "--set",
                                "coupling.max-iterations=1",
                                "--accept-changes")
                        .await()
                        .expect(3)
                        .out())
                .contains("resumes at");
    }

    /** Waveloom runs on the login node here. */
    @Test
    void inAUsersAllocationALostRankIsNamedAndAnOwnLauncherIsLeftAlone() throws Exception {
        String own = "\"srun\", \"--nodelist=n1\", \"--nodes=1\", \"--ntasks=2\", ";
        Files.writeString(
                folder.resolve("case.toml"),
                RODS.replaceFirst("(?s)(.*command = \\[)", "$1" + own)
                        .replace("tasks = 3, nodes = 2", "")
                        .replace("tasks = 2, nodes = 1", "tasks = 3, nodes = 2"));
        Waveloom.Running run = cluster.start(
                folder, "salloc", "--nodes=3", "--ntasks-per-node=4", LAUNCHER, "run", "case.toml", "--out", out());
        awaitWindows(2, run);
        ProcessHandle.of(process("left", 2)).orElseThrow().destroyForcibly();

        assertThat(run.await().expect(4).err()).contains("solver 'left'", "it lost rank 2 on", "n2");
        assertThat(places("right")).containsOnly("0 of 2 on n1 to 192.0.2.254", "1 of 2 on n1 to 192.0.2.254");
    }

    @Test
    void aRunThatCannotRestartIsToldSoAndIsNotRequeuedForEver() throws Exception {
        List<Object> command =
                new ArrayList<>(List.of(LAUNCHER, "run", PROGRAMS.resolve("outside/pair.xml"), "--slurm"));
        for (String name : Pages.find(PROGRAMS.resolve("outside/pair.xml"), "<participant name=\"(\\w+)\">")) {
            command.addAll(List.of("--set", "solvers." + name + ".command=['sleep', '600']"));
            command.addAll(List.of("--set", "solvers." + name + ".resources.tasks=2"));
        }
        Waveloom.Running run = cluster.start(folder, command.toArray());
        run.awaitLines(run.out(), 2);
        String job = cluster.awaitTasks("running", 1, run).get(0);
        cluster.ask("scontrol", "update", "JobId=" + job, "EndTime=now+1");

        assertThat(run.await().expect(130).err())
                .containsSubsequence("enable_restart", "cannot restart", "is not requeued");
        assertThat(String.join("", cluster.ask("scontrol", "show", "job", job))).contains("Restarts=0", "NumTasks=4");
    }

    /** The job's count is set while it is held, since five real requeues would take minutes. */
    @Test
    void aJobThatKeepsBeingCutShortGivesUp() throws Exception {
        Waveloom.Running run = run("--slurm", "--set", "slurm.options.hold=true");
        String job = cluster.awaitTasks("pending", 1, run).get(0);
        run.awaitLines(run.out(), 1);
        try (Stream<Path> files = Files.walk(out())) {
            Path state =
                    files.filter(file -> file.endsWith("state.json")).findAny().orElseThrow();
            Path draft = Files.writeString(folder.resolve("draft"), text(state).replace("turns\":0", "turns\":5"));
            Files.move(draft, state, StandardCopyOption.ATOMIC_MOVE);
        }
        cluster.ask("scontrol", "release", job);

        assertThat(run.await().expect(130).err()).contains("cut short 5 times in a row");
    }

    @Test
    void resultsThatNobodyHasSeenAreShownAndNotReplaced() throws Exception {
        List<Object> command = List.of(LAUNCHER, "run", Cases.example("oscillator.toml"), "--slurm", "--out", out());
        Waveloom.Running first = cluster.start(
                folder,
                Stream.concat(command.stream(), Stream.of("--overwrite", "--set", "slurm.options.hold=true"))
                        .toArray());
        first.awaitLines(first.out(), 1);
        String job = cluster.awaitTasks("pending", 1, first).get(0);
        first.process().destroy();
        first.await().expect(130);
        assertThat(cluster.start(folder, LAUNCHER, "report", out()).await().err())
                .contains("Slurm job " + job + " waits in the queue");
        cluster.ask("scontrol", "release", job);
        awaitEmptyQueue();

        assertThat(cluster.start(folder, command.toArray()).await().expect(0).out())
                .containsSubsequence("has ended meanwhile", "converged")
                .doesNotContain("submitted");
    }

    @Test
    void whatCannotRunIsRefused() {
        assertThat(run("--slurm", "--set", "slurm.options.partition=nowhere")
                        .await()
                        .expect(2)
                        .err())
                .contains("Slurm refused the job, with --nodes=3 --ntasks-per-node=2", "invalid partition");
        assertThat(cluster.start(folder, "salloc", "--ntasks=1", LAUNCHER, "run", "case.toml")
                        .await()
                        .expect(2)
                        .err())
                .contains("case.toml:10: solvers.left.resources", "no room for tasks = 2, nodes = 1", "1 on 1 node");
        assertThat(Waveloom.in(folder)
                        .run("check", Cases.example("tube.toml"), "--set", "solvers.wall.resources.tasks=2")
                        .expect(2)
                        .err())
                .contains("'tube-wall' is not started through srun");
    }

    private void assertThatTheSecretIsHidden() throws IOException {
        String secret = text(Path.of("/proc/" + process("left", 0) + "/environ"))
                .replaceFirst("(?s).*WAVELOOM_ADDRESS=tcp:(\\w+)@.*", "$1");
        assertThat(secret).hasSize(32);
        assertThat(ProcessHandle.allProcesses()
                        .map(any -> any.info().commandLine().orElse("")))
                .anyMatch(line -> line.contains("srun") && line.contains("rod.py"))
                .noneMatch(line -> line.contains(secret));
        try (Stream<Path> files = Files.walk(out().resolve("slurm"))) {
            assertThat(files.filter(Files::isRegularFile).map(ClusterRunTest::text))
                    .noneMatch(text -> text.contains(secret));
        }
    }

    private static void awaitEmptyQueue() throws InterruptedException {
        while (!cluster.ask("squeue", "--noheader").isEmpty()) {
            Thread.sleep(200);
        }
    }

    private Path out() {
        return folder.resolve("my results");
    }

    private Waveloom.Running run(Object... flags) {
        List<Object> command = new ArrayList<>(List.of(LAUNCHER, "run", "case.toml", "--out", "my results"));
        command.addAll(List.of(flags));
        return cluster.start(folder, command.toArray());
    }

    private int windows() throws IOException {
        return Files.readAllLines(out().resolve("windows.csv")).size() - 1;
    }

    private void awaitWindows(int count, Waveloom.Running command) throws IOException, InterruptedException {
        command.awaitLines(out().resolve("windows.csv"), count + 1);
    }

    /** Each rank's node, and the address at which it reached Waveloom. */
    private List<String> places(String solver) {
        return Pages.find(out().resolve("logs/" + solver + ".log"), "(?m)^rank (.*):\\d+ as");
    }

    private long process(String solver, int rank) {
        return Long.parseLong(
                Pages.find(out().resolve("logs/" + solver + ".log"), "(?m)^rank " + rank + " .* as (\\d+)")
                        .get(0));
    }

    private static String text(Path file) {
        return Assertions.contentOf(file.toFile(), StandardCharsets.ISO_8859_1);
    }
}
