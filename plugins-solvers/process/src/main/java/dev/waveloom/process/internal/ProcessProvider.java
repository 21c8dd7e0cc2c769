package dev.waveloom.process.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.process.internal.cluster.NetworkAddress;
import dev.waveloom.process.internal.cluster.Resources;
import dev.waveloom.process.internal.exchange.DataDeclarations;
import dev.waveloom.process.internal.exchange.DataOptions;
import dev.waveloom.process.internal.launch.LaunchOptions;
import dev.waveloom.process.internal.launch.LaunchPlan;
import java.util.List;

/** Offers outside programs as solvers. */
public final class ProcessProvider implements SolverProvider {
    enum Transport {
        UNIX,
        TCP
    }

    static final Option<Double> TIMEOUT = Option.real(
                    "timeout", "Timeout in seconds between two messages from the program; unlimited by default")
            .greaterThan(0)
            .optional();
    static final Option<Boolean> FEED_THROUGH = Option.flag(
                    "feed-through",
                    "Whether its outputs follow its inputs at once, so that its start values are to be solved for")
            .withDefault(false);
    static final Option<Transport> TRANSPORT = Option.choice(
                    "transport",
                    "How the program connects: a Unix socket, unless Slurm may put ranks on other nodes; or TCP",
                    Transport.class)
            .withDefault(Transport.UNIX);
    static final Option<String> HOST = Option.text(
                    "host",
                    "For TCP: this machine's address to listen on, or 0.0.0.0 for all; by default loopback, or what the nodes of a Slurm job reach")
            .optional();
    static final Option<Integer> PORT = Option.integer(
                    "port", "For TCP: the port to listen on; any free port by default")
            .atLeast(1)
            .atMost(65535)
            .optional();

    @Override
    public String name() {
        return "process";
    }

    @Override
    public String summary() {
        return "Runs an outside program, in Python, C, C++ or Fortran, through preCICE's participant API";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                LaunchOptions.COMMAND,
                LaunchOptions.DIRECTORY,
                LaunchOptions.ENVIRONMENT,
                TIMEOUT,
                FEED_THROUGH,
                DataOptions.DIMENSIONS,
                DataOptions.MESHES,
                DataOptions.ACCESS,
                DataOptions.READ_MAPPINGS,
                DataOptions.WRITE_MAPPINGS,
                DataOptions.UNUSED_DATA,
                DataOptions.PRECICE_CHECKS,
                LaunchOptions.COPY,
                LaunchOptions.TEMPLATES,
                LaunchOptions.PARAMETERS,
                LaunchOptions.SHARE_DIRECTORY,
                LaunchOptions.ATTACH,
                LaunchOptions.EXCHANGE_DIRECTORY,
                TRANSPORT,
                HOST,
                PORT,
                NetworkAddress.NETWORK,
                Resources.TABLE,
                Resources.SRUN_OPTIONS);
    }

    @Override
    public boolean startsProgram() {
        return true;
    }

    @Override
    public boolean choosesWindows() {
        return true;
    }

    @Override
    public Solver create(SolverContext context) {
        for (Option<?> option : List.of(HOST, PORT)) {
            if (context.options().find(option).isPresent() && context.options().get(TRANSPORT) != Transport.TCP) {
                throw new SetupException(
                        option, "this option applies only to TCP; set transport = \"tcp\", or remove it");
            }
        }
        if (context.options().find(HOST).isPresent()
                && context.options().find(NetworkAddress.NETWORK).isPresent()) {
            throw new SetupException(NetworkAddress.NETWORK, "this and host both say where to listen; remove one");
        }
        return new ProcessSolver(context, new LaunchPlan(context), new DataDeclarations(context));
    }
}
