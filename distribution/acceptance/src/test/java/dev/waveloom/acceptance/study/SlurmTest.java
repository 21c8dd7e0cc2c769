package dev.waveloom.acceptance.study;

import static dev.waveloom.acceptance.study.StudyWorkspace.column;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.acceptance.cluster.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Studies on a real Slurm, whose node has four processors and whose arrays hold three tasks. */
@Timeout(400)
class SlurmTest {
    /** Holds each task until the test makes the file {@code gate}. */
    private static final String GATE = "'until [ -e gate ]; do sleep 0.2; done'";

    private static final Path LAUNCHER = Waveloom.HOME.resolve("bin/waveloom");

    private static Cluster cluster;
    private StudyWorkspace workspace;

    @BeforeAll
    static void startCluster() throws IOException {
        cluster = new Cluster("SlurmTest", 0, "MaxArraySize=3\nPartitionName=short Nodes=localhost");
    }

    @AfterAll
    static void stopCluster() throws IOException {
        if (cluster != null) {
            cluster.close();
        }
    }

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        workspace = new StudyWorkspace(Files.createDirectory(folder.resolve("l'été %j $(touch x) \"`touch y`")));
    }

    @AfterEach
    void emptyQueue() {
        cluster.ask("scancel", "--user=root");
    }

    /** Its class path is not that of the tasks, which must not pass for a change since they were submitted. */
    @Test
    void aJavaProgramSubmitsAStudy() throws IOException {
        workspace.study("axes.'time.window' = [0.2, 0.1]");
        workspace.write("Submit.java", """
                import java.nio.file.Path;
                public class Submit {
                    public static void main(String[] args) {
                        var study = dev.waveloom.study.Study.ofFile(Path.of("study.toml")).slurm(Path.of(args[0]));
                        System.exit(study.run(Path.of("out")).status().exitCode());
                    }
                }
                """);

        Waveloom.Exit exit = cluster.start(
                        workspace.folder,
                        "env",
                        "LC_ALL=C.UTF-8",
                        "java",
                        "-cp",
                        Waveloom.HOME + "/lib/*:.",
                        "Submit.java",
                        Waveloom.HOME)
                .await()
                .expect(0);

        assertThat(exit.out()).isEmpty();
        assertThat(StudyWorkspace.column(workspace.rows(), "status")).containsExactly("converged", "converged");
        assertThat(workspace.folder.resolve("out/slurm")).isNotEmptyDirectory();
    }

    @Test
    void theTableIsThatOfALocalStudy() throws IOException {
        workspace.write("published.csv", "time.window,iterations.mean\n0.1,4\n");
        workspace.study("""
                axes."time.window" = [0.2, 0.1]
                order = { axis = "time.window", field = "left-displacement", reference = { time.window = 0.05, solvers.right = { type = "oscillator", side = "right" }, coupling.max-iterations = 99 } }
                published.file = "published.csv"
                [variants."'; touch z\\n#SBATCH --hold"]
                [variants.short]
                coupling.max-iterations = 1
                """
                + StudyWorkspace.snippet("[slurm]")
                        .replace("module load openjdk/17", "echo $SLURM_JOB_PARTITION $SLURM_MEM_PER_NODE")
                        .replace("= 10", "= 2")
                        .replace("exclusive = true", "cpus-per-task = 2")
                + StudyWorkspace.BROKEN);
        Waveloom.Exit exit = submit("--set", "coupling.tolerance=1e-7").await().expect(4);
        workspace
                .waveloom()
                .run("study", "study.toml", "--set", "coupling.tolerance=1e-7")
                .expect(4);

        assertThat(workspace.timeless("out")).isEqualTo(workspace.timeless("results/study"));
        assertThat(column(workspace.rows(), "status")).containsOnly("converged", "not-converged", "failed");
        assertThat(workspace.rows().get(1).get("order")).isNotEmpty();
        assertThat(exit.out()).containsPattern("submitted 6 runs as Slurm job \\d+, in 3 tasks\nsubmitted ");
        assertThat(workspace.folder.resolve("out/report.html")).exists();
        assertThat(workspace.folder.resolve("out/slurm"))
                .isDirectoryRecursivelyContaining(
                        file -> file.endsWith("task-2.log") && text(file).startsWith("short 2048"));
        assertThat(workspace.folder).isDirectoryNotContaining("regex:.*/[xyz]");
    }

    @Test
    void theSameCommandAttachesAndSubmitsOnlyWhatIsLost() throws Exception {
        String study = "axes.'time.window' = [0.2, 0.1, 0.05]\nslurm.setup = [" + GATE + "]\n";
        workspace.study(study);
        Waveloom.Running first = submit();
        List<String> tasks = cluster.awaitTasks("running", 3, first);
        String job = tasks.get(0).replaceFirst("_.*", "");
        first.process().destroyForcibly();
        first.await();
        cluster.ask("scancel", tasks.get(1));

        Waveloom.Running local = cluster.start(workspace.folder, LAUNCHER, "study", "study.toml", "--out", "out");
        assertThat(local.await().expect(2).err()).contains("--slurm", "scancel " + job);
        assertThat(submit("--set", "time.end=1").await().expect(2).err()).contains("has changed", "scancel " + job);

        Waveloom.Running second = submit();
        second.awaitLines(second.out(), 3).process().destroy();
        Waveloom.Exit stopped = second.await().expect(130);
        assertThat(stopped.out()).contains("attached to Slurm job " + job + ", with 2 tasks", "submitted 1 run ");
        assertThat(stopped.err()).contains("the jobs go on");

        Waveloom.Running third = submit();
        third.awaitLines(third.out(), 3);
        workspace.write("gate", "");
        assertThat(third.await().expect(0).out()).contains("3 converged").doesNotContain("submitted");
    }

    @Test
    void aTaskThatIsLostSaysHow() throws Exception {
        workspace.study("axes.'time.window' = [0.4, 0.2, 0.1, 0.05]\nslurm.options.cpus-per-task = 2\nslurm.setup = ["
                + GATE + ", 'no-such-module']");
        Waveloom.Running study = submit();
        cluster.awaitTasks("pending", 2, study);
        List<String> running = cluster.awaitTasks("running", 2, study);
        List<String> waiting = cluster.awaitTasks("pending", 2, study);
        cluster.ask("scancel", waiting.get(0));
        cluster.ask("scancel", running.get(0));
        cluster.ask("scontrol", "update", "JobId=" + running.get(1), "EndTime=now+1");
        cluster.awaitTasks("timeout", 1, study);
        workspace.write("gate", "");

        assertThat(study.await().expect(4).err()).contains("Slurm task " + running.get(0) + " was cancelled");
        List<Map<String, String>> rows = workspace.rows();
        assertThat(column(rows, "status")).containsOnly("failed");
        assertThat(rows.get(0).get("message")).contains("was cancelled", "run the study again");
        assertThat(rows.get(1).get("message")).contains("time limit", "slurm.options");
        assertThat(rows.get(2).get("message")).contains(waiting.get(0) + " was cancelled");
        assertThat(rows.get(3).get("message")).contains("`no-such-module` failed with status 127", "task-0.log");
    }

    /** Here sbatch names its cluster too, and squeue answers nothing, or fails, when the test has left it a script. */
    @Test
    void aStudySurvivesASilentQueueAndARestartOfTheController() throws Exception {
        Path programs = Files.createDirectory(workspace.folder.resolve("programs"));
        Map<String, String> wrappers = Map.of(
                "sbatch", "echo \"$(/usr/bin/sbatch \"$@\");local\"",
                "squeue", "echo \"$@\" >> asked; mv once now 2>/dev/null && exec sh now; exec /usr/bin/squeue \"$@\"");
        for (Map.Entry<String, String> wrapper : wrappers.entrySet()) {
            Path file = Files.writeString(programs.resolve(wrapper.getKey()), "#!/bin/sh\n" + wrapper.getValue());
            assertThat(file.toFile().setExecutable(true)).isTrue();
        }
        workspace.study(
                "axes.'time.window' = [0.2, 0.1, 0.05]\nslurm.options.cpus-per-task = 2\nslurm.setup = [" + GATE + "]");
        Object[] command = {
            "env",
            "PATH=" + programs + ":" + System.getenv("PATH"),
            LAUNCHER,
            "study",
            "study.toml",
            "--out",
            "out",
            "--slurm"
        };
        Waveloom.Running first = cluster.start(workspace.folder, command);
        cluster.awaitTasks("running", 2, first);
        for (String answer : List.of("exit 0", "exit 1")) {
            Files.move(Files.writeString(workspace.folder.resolve("draft"), answer), workspace.folder.resolve("once"));
            while (Files.exists(workspace.folder.resolve("once"))
                    && first.process().isAlive()) {
                Thread.sleep(50);
            }
        }
        first.process().destroy();
        assertThat(first.await().expect(130).err())
                .contains("`scancel --clusters=local ")
                .doesNotContain("Slurm task");

        workspace.write("once", "exit 0");
        Waveloom.Running second = cluster.start(workspace.folder, command);
        second.awaitLines(second.out(), 2);
        cluster.stopController();
        try {
            while (!Files.readString(second.err()).contains("cannot see the queue")
                    && second.process().isAlive()) {
                Thread.sleep(50);
            }
        } finally {
            cluster.ask("slurmctld");
        }
        workspace.write("gate", "");

        assertThat(second.await().expect(0).out())
                .contains("with 3 tasks to go", "3 converged")
                .doesNotContain("submitted");
        assertThat(workspace.folder.resolve("asked")).content().contains("--clusters=local");
    }

    @Test
    void aRefusedJobGivesSlurmsReason() throws IOException {
        workspace.study("slurm.options.partition = 'nowhere'");

        assertThat(submit().await().expect(2).err())
                .contains("study.toml:2", "Slurm refused the job", "invalid partition", "slurm.options");
    }

    @Test
    void aMissingSbatchIsNamed() throws IOException {
        Path programs = Files.createDirectory(workspace.folder.resolve("programs"));
        for (String name : List.of("dirname", "locale")) {
            Files.createSymbolicLink(programs.resolve(name), Path.of("/usr/bin", name));
        }
        Waveloom.Exit exit = workspace
                .study("")
                .waveloom()
                .env("PATH", programs)
                .env("JAVA_HOME", System.getProperty("java.home"))
                .run("study", "study.toml", "--slurm");

        assertThat(exit.expect(2).err()).contains("cannot find sbatch", "leave out --slurm");
    }

    private Waveloom.Running submit(Object... flags) {
        List<Object> command = new ArrayList<>(List.of(LAUNCHER, "study", "study.toml", "--out", "out", "--slurm"));
        command.addAll(List.of(flags));
        return cluster.start(workspace.folder, command.toArray());
    }

    private static String text(Path file) {
        return Assertions.contentOf(file.toFile());
    }
}
