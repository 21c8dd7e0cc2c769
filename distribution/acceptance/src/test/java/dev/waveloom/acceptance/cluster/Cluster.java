package dev.waveloom.acceptance.cluster;

import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A real Slurm, which {@code .ci/with-slurm} keeps in a private network until this is closed. */
public final class Cluster implements AutoCloseable {
    private final Process keeper;
    private final String pid;
    private final String configuration;

    /** Starts it, with so many nodes beside the login node, or 0 for that alone; and more lines for {@code slurm.conf}. */
    public Cluster(String suite, int nodes, String settings) throws IOException {
        Prerequisites.programs(suite, "slurmctld", "slurmd", "sbatch", "munged", "ip", "unshare", "nsenter");
        Prerequisites.require(
                Waveloom.in(Waveloom.HOME)
                                .program("unshare")
                                .run("--net", "--uts", "true")
                                .status()
                        == 0,
                suite,
                "the right to make a network namespace, which root has");
        ProcessBuilder builder = new ProcessBuilder(
                        Waveloom.CHECKOUT.resolve(".ci/with-slurm").toString(), "sh", "-c", "echo $$ $SLURM_CONF; cat")
                .redirectErrorStream(true);
        builder.environment().put("WITH_SLURM_CONF", settings);
        builder.environment().put("WITH_SLURM_NODES", Integer.toString(nodes));
        keeper = builder.start();
        BufferedReader output = keeper.inputReader(StandardCharsets.UTF_8);
        String line = String.valueOf(output.readLine());
        if (!line.matches("\\d+ .*")) {
            keeper.getOutputStream().close();
            throw new AssertionError(line + output.lines().toList());
        }
        pid = line.substring(0, line.indexOf(' '));
        configuration = line.substring(pid.length() + 1);
    }

    /** Starts a command on its login node. */
    public Waveloom.Running start(Path folder, Object... command) {
        List<Object> arguments = new ArrayList<>(List.of("--target", pid, "--net", "--uts"));
        arguments.addAll(List.of(command));
        return Waveloom.in(folder)
                .program("nsenter")
                .env("SLURM_CONF", configuration)
                .env("JAVA_OPTS", "-XX:TieredStopAtLevel=1")
                .env("OMPI_MCA_mpi_yield_when_idle", 1) // Its nodes share this machine's cores.
                .start(arguments.toArray());
    }

    /** The lines that one of Slurm's commands prints. */
    public List<String> ask(Object... command) {
        return start(Waveloom.HOME, command).await().expect(0).out().lines().toList();
    }

    /** The names of the tasks in a state, once there are so many, while a command lives. */
    public List<String> awaitTasks(String state, int count, Waveloom.Running command) throws InterruptedException {
        while (true) {
            List<String> tasks = ask("squeue", "--noheader", "--array", "--format=%i", "--states=" + state);
            if (tasks.size() == count) {
                return tasks.stream()
                        .sorted(Comparator.comparing(String::length).thenComparing(name -> name))
                        .toList();
            }
            if (!command.process().isAlive()) {
                throw new AssertionError("the command ended first: " + command.await());
            }
            Thread.sleep(200);
        }
    }

    /** Ends the controller, which saves its state; {@code ask("slurmctld")} starts it again. */
    public void stopController() throws IOException, InterruptedException {
        Path file = Path.of(configuration).resolveSibling("slurmctld.pid");
        ProcessHandle controller =
                ProcessHandle.of(Long.parseLong(Files.readString(file).strip())).orElseThrow();
        controller.destroy();
        while (controller.isAlive()) {
            Thread.sleep(50);
        }
    }

    @Override
    public void close() throws IOException {
        keeper.getOutputStream().close();
        keeper.onExit().join();
    }
}
