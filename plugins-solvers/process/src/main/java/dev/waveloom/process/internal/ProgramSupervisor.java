package dev.waveloom.process.internal;

import static java.util.Objects.requireNonNull;

import dev.waveloom.api.Options;
import dev.waveloom.api.PluginException;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.launching.internal.ExitStatus;
import dev.waveloom.launching.internal.PrivateFolder;
import dev.waveloom.launching.internal.ProgramException;
import dev.waveloom.launching.internal.Timeout;
import dev.waveloom.process.internal.ProcessProvider.Transport;
import dev.waveloom.process.internal.cluster.NetworkAddress;
import dev.waveloom.process.internal.cluster.RankLauncher;
import dev.waveloom.process.internal.exchange.DataDeclarations;
import dev.waveloom.process.internal.launch.Announcement;
import dev.waveloom.process.internal.launch.AttachedProgram;
import dev.waveloom.process.internal.launch.ChildProgram;
import dev.waveloom.process.internal.launch.LaunchOptions;
import dev.waveloom.process.internal.launch.LaunchPlan;
import dev.waveloom.process.internal.launch.Program;
import dev.waveloom.process.internal.library.NativeLibrary;
import dev.waveloom.process.internal.wire.ConnectionAcceptor;
import dev.waveloom.process.internal.wire.Endpoint;
import dev.waveloom.process.internal.wire.MessageEncoder;
import dev.waveloom.process.internal.wire.RankConnections;
import dev.waveloom.process.internal.wire.SharedMemory;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Owns a program and its socket from start to end, and turns whatever goes wrong into one message for the user. */
final class ProgramSupervisor {
    /** How long a program that has disconnected is given to exit, so that its status and last output can be reported. */
    private static final long EXIT_WAIT_MILLIS = 1500;

    /**
     * A batch system signals the program and Waveloom at once. The program's end is reported only after this pause, so
     * that the run counts as interrupted and not as failed.
     */
    private static final long SIGNAL_WAIT_MILLIS = 200;

    private final SolverContext context;
    private final Timeout timeout;
    private final Optional<Announcement> announcement;

    /** Opens once the program's end is expected, or is being reported by a call. */
    private final CountDownLatch exitHandled = new CountDownLatch(1);

    private @Nullable RankLauncher launcher;
    private @Nullable PrivateFolder folder;
    private @Nullable SharedMemory memory;
    private @Nullable ConnectionAcceptor acceptor;
    private @Nullable Program program;
    private @Nullable RankConnections connections;

    ProgramSupervisor(SolverContext context) {
        this.context = context;
        this.announcement = Announcement.of(context);
        double seconds = context.options().find(ProcessProvider.TIMEOUT).orElse(Double.POSITIVE_INFINITY);
        this.timeout = new Timeout(seconds, () -> program().isAlive());
    }

    /** Opens the socket, and starts the program or waits for the user to start it. */
    void start(LaunchPlan plan, DataDeclarations declarations) {
        try {
            PrivateFolder created = PrivateFolder.create();
            folder = created;
            memory = new SharedMemory(created.path());
            launcher = plan.launcher();
            launcher.takeShare();
            Optional<String> host = tcpHost(launcher);
            boolean local = host.isEmpty();
            Endpoint endpoint = local ? Endpoint.unix(created.path().resolve("socket")) : listenOnTcp(host.get());
            String shared = local ? created.path().toString() : "";
            acceptor = new ConnectionAcceptor(endpoint, context.name(), greeter(declarations, shared));
            if (context.options().get(LaunchOptions.ATTACH)) {
                program = new AttachedProgram(plan, acceptor.address(), context);
                if (announcement.isPresent()) {
                    announcement.get().watchLauncher(context);
                    announcement.get().publish(acceptor.address());
                }
            } else {
                ChildProgram child = new ChildProgram(plan, acceptor.address(), context.logFile(), created);
                program = child;
                child.onExit(this::reportUnnoticedExit);
            }
        } catch (IOException e) {
            throw new PluginException("cannot start the program: " + e, e);
        }
    }

    /** Waits until all ranks have connected. */
    RankConnections connect() {
        connections = new RankConnections(requireNonNull(acceptor).awaitRanks(timeout), timeout);
        return connections;
    }

    /** The version of the protocol that the connected program speaks. */
    int version() {
        return requireNonNull(acceptor).version();
    }

    void allProgramsConnected() {
        announcement.ifPresent(Announcement::stopWatching);
    }

    /** From now on the program's end is no failure by itself. */
    void expectExit() {
        exitHandled.countDown();
    }

    SharedMemory memory() {
        return requireNonNull(memory);
    }

    /** Does some work with the program. {@code when} ends the message if the program disconnects meanwhile. */
    <T> T get(String when, Supplier<T> work) {
        try {
            timeout.reset();
            return work.get();
        } catch (ProgramException.Disconnected disconnected) {
            exitHandled.countDown();
            String what = describeDisconnection(disconnected) + " " + when;
            throw failure(what + loss(disconnected.rank()), disconnected);
        } catch (ProgramException fault) {
            exitHandled.countDown();
            throw failure(String.valueOf(fault.getMessage()), fault);
        } catch (PluginException refused) {
            exitHandled.countDown();
            throw new PluginException(refused.getMessage() + program().logTail(), refused);
        }
    }

    void run(String when, Runnable work) {
        get(when, () -> {
            work.run();
            return true;
        });
    }

    /** Sends the last message, and waits for the program to write its own output and exit. */
    void finish(Runnable sendFinish) {
        exitHandled.countDown();
        run("after the last window", () -> {
            sendFinish.run();
            timeout.await(() -> program().awaitExit(Timeout.POLL_MILLIS));
            if (program().exit().filter(exit -> exit.status() != 0).isPresent()) {
                throw ProgramException.Disconnected.withoutReason();
            }
        });
    }

    /** Disconnects, which a waiting client notices at once, and then ends the remaining processes. */
    void close() {
        exitHandled.countDown();
        announcement.ifPresent(Announcement::close);
        Optional.ofNullable(connections).ifPresent(RankConnections::close);
        Optional.ofNullable(acceptor).ifPresent(ConnectionAcceptor::close);
        Optional.ofNullable(program).ifPresent(Program::stop);
        Optional.ofNullable(launcher).ifPresent(RankLauncher::close);
        Optional.ofNullable(memory).ifPresent(slots -> slots.release(program instanceof ChildProgram));
        Optional.ofNullable(folder).ifPresent(PrivateFolder::close);
    }

    private ConnectionAcceptor.Greeter greeter(DataDeclarations declarations, String sharedFolder) {
        return new ConnectionAcceptor.Greeter() {
            @Override
            public int minVersion() {
                return declarations.minVersion();
            }

            @Override
            public void welcome(MessageEncoder out, int version, boolean last) {
                if (last) {
                    announcement.ifPresent(Announcement::withdraw);
                }
                declarations.welcome(out, version, sharedFolder);
            }
        };
    }

    /** The address to listen on; none for a Unix socket. An interface that is named counts only where TCP is used. */
    private Optional<String> tcpHost(RankLauncher ranks) throws IOException {
        Options options = context.options();
        boolean tcp = options.get(ProcessProvider.TRANSPORT) == Transport.TCP;
        Optional<String> host = options.find(ProcessProvider.HOST)
                .or(ranks::remoteAddress)
                .or(() -> tcp ? Optional.of("127.0.0.1") : Optional.empty());
        Optional<String> network = options.find(NetworkAddress.NETWORK);
        return host.isPresent() && network.isPresent() ? Optional.of(NetworkAddress.of(network.get())) : host;
    }

    private Endpoint listenOnTcp(String host) {
        try {
            return Endpoint.tcp(
                    host, context.options().find(ProcessProvider.PORT).orElse(0));
        } catch (IOException e) {
            throw new PluginException(
                    "cannot listen on '" + host + "' (" + e.getMessage()
                            + "); host must be an address of this machine, and port a free one",
                    e);
        }
    }

    /** The reason that the program gave as it disconnected, and its exit status. */
    private String describeDisconnection(ProgramException.Disconnected disconnected) {
        try {
            if (program().awaitExit(EXIT_WAIT_MILLIS) && program().exit().isPresent()) {
                Thread.sleep(SIGNAL_WAIT_MILLIS);
            }
        } catch (InterruptedException e) {
            throw Timeout.interrupted();
        }
        Optional<String> exit = program().exit().map(ExitStatus::describe);
        return disconnected
                .reason()
                .map(reason -> reason + exit.map(how -> " and " + how).orElse(""))
                .orElse(exit.orElse("closed its connection"));
    }

    /** Fails the run if the program has died while no call was waiting for it. */
    private void reportUnnoticedExit() {
        try {
            if (!exitHandled.await(2 * SIGNAL_WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
                context.abort(describe(program().exit().orElseThrow().describe() + " before the coupling had ended"
                        + loss(Optional.empty())));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Names the rank or node that was lost. srun knows which went first, and a closed connection may be a later one's. */
    private String loss(Optional<String> closed) {
        return (program instanceof ChildProgram child ? child.firstLoss() : Optional.<String>empty())
                .or(() -> closed.map(rank -> "it lost " + rank))
                .map(what -> "; " + what)
                .orElse("");
    }

    private PluginException failure(String what, ProgramException cause) {
        return new PluginException(describe(what), cause);
    }

    private String describe(String what) {
        Optional<String> connectionProblem = connections == null
                ? requireNonNull(acceptor).connectionProblem().or(this::libraryProblem)
                : Optional.empty();
        Optional<String> advice =
                connections == null ? requireNonNull(launcher).advice(program().logTail()) : Optional.empty();
        return "the program " + what + connectionProblem.map(why -> "; " + why).orElse("")
                + advice.map(remedy -> "; " + remedy).orElse("")
                + program().logTail();
    }

    private Optional<String> libraryProblem() {
        return program instanceof ChildProgram
                ? NativeLibrary.get().problem().map(why -> "if it uses preCICE's library, note that " + why)
                : Optional.empty();
    }

    private Program program() {
        return requireNonNull(program, "the solver has not been started");
    }
}
