package dev.waveloom.process.internal;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.CouplingPoint;
import dev.waveloom.api.solver.FinalValues;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverLeftException;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import dev.waveloom.process.internal.exchange.DataDeclarations;
import dev.waveloom.process.internal.exchange.ProtocolSession;
import dev.waveloom.process.internal.launch.LaunchOptions;
import dev.waveloom.process.internal.launch.LaunchPlan;
import dev.waveloom.process.internal.wire.RankConnections;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * An outside program as a solver. The program keeps its own time loop, and waits in the call that ends a window until
 * the next {@link #advance}, {@link #save} or {@link #finish} tells it how to go on.
 */
final class ProcessSolver implements Solver {
    private static final String BEFORE_INITIALIZING = "before it had initialized";
    private static final String BEFORE_THE_END = "before the coupling had ended";

    private final SolverContext context;
    private final LaunchPlan plan;
    private final DataDeclarations declarations;
    private final ProgramSupervisor supervisor;
    private @Nullable ProtocolSession session;
    private boolean repeated;
    private boolean left;

    ProcessSolver(SolverContext context, LaunchPlan plan, DataDeclarations declarations) {
        this.context = context;
        this.plan = plan;
        this.declarations = declarations;
        this.supervisor = new ProgramSupervisor(context);
    }

    @Override
    public void start() {
        supervisor.start(plan, declarations);
    }

    @Override
    public List<Mesh> meshes() {
        return supervisor.get(BEFORE_INITIALIZING, () -> initialized().meshes());
    }

    @Override
    public List<Port> ports() {
        List<Port> ports =
                supervisor.get(BEFORE_INITIALIZING, () -> initialized().ports());
        supervisor.allProgramsConnected();
        return ports;
    }

    @Override
    public void startValues(StartValues values) {
        supervisor.run(BEFORE_THE_END, () -> session().startValues(values));
    }

    /** Only at the start, since a program that has been sent back cannot save its state until it has stepped again. */
    @Override
    public void updateOutputs(CouplingPoint point) {
        if (context.options().get(ProcessProvider.FEED_THROUGH) && point.time() == context.startTime()) {
            advance(ShortWindow.at(point, context.windowSize().orElse(1)));
            reject();
        }
    }

    @Override
    public void advance(Window window) {
        Optional<String> rejection;
        try {
            rejection = supervisor.get(BEFORE_THE_END, () -> session().iterate(window, repeated));
        } catch (SolverLeftException e) {
            left = true;
            supervisor.expectExit();
            throw e;
        }
        if (rejection.isPresent()) {
            throw new InputRejectedException(rejection.get());
        }
    }

    @Override
    public void reject() {
        repeated = true;
    }

    @Override
    public void accept() {
        repeated = false;
    }

    /** Until the program has said so, this is a guess from its files. */
    @Override
    public boolean canRestart() {
        return session == null ? plan.mentionsRestart() : session.canRestart();
    }

    @Override
    public void save(StateWriter state) {
        List<byte[]> states = supervisor.get("before it had saved its state", session()::save);
        state.putLong("ranks", states.size());
        for (int rank = 0; rank < states.size(); rank++) {
            state.putBytes("rank-" + rank, states.get(rank));
        }
    }

    @Override
    public void load(StateReader state) {
        List<byte[]> states = LongStream.range(0, state.getLong("ranks"))
                .mapToObj(rank -> state.getBytes("rank-" + rank))
                .toList();
        supervisor.run(BEFORE_THE_END, () -> session().load(states));
    }

    @Override
    public void finish() {
        finish(Optional.empty());
    }

    @Override
    public void finish(FinalValues inputs) {
        finish(Optional.of(inputs));
    }

    private void finish(Optional<FinalValues> inputs) {
        supervisor.finish(left ? () -> {} : () -> session().finish(inputs));
    }

    @Override
    public void close() {
        supervisor.close();
    }

    /** The session, once the program has connected and initialized. */
    private ProtocolSession initialized() {
        if (session == null) {
            RankConnections connections = supervisor.connect();
            session =
                    new ProtocolSession(declarations, connections, supervisor.version(), supervisor.memory(), context);
            String directory = session.directory();
            if (context.options().get(LaunchOptions.ATTACH) && new File(directory).isDirectory()) {
                context.worksIn(Path.of(directory));
            }
        }
        return session;
    }

    private ProtocolSession session() {
        return Objects.requireNonNull(session, "the ports have not been asked for");
    }
}
