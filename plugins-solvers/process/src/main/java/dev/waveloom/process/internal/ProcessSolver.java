package dev.waveloom.process.internal;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import dev.waveloom.process.internal.exchange.DataDeclarations;
import dev.waveloom.process.internal.exchange.ProtocolSession;
import dev.waveloom.process.internal.launch.LaunchPlan;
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
    private static final String BEFORE_THE_END = "before the coupling had ended";

    private final SolverContext context;
    private final LaunchPlan plan;
    private final DataDeclarations declarations;
    private final ProgramSupervisor supervisor;
    private @Nullable ProtocolSession session;
    private boolean repeated;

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
    public List<Port> ports() {
        session = supervisor.get(
                "before it had initialized",
                () -> new ProtocolSession(declarations, supervisor.connect(), supervisor.memory(), context));
        return session.ports();
    }

    @Override
    public void startValues(StartValues values) {
        supervisor.run(BEFORE_THE_END, () -> session().startValues(values));
    }

    @Override
    public void advance(Window window) {
        Optional<String> rejection =
                supervisor.get(BEFORE_THE_END, () -> session().iterate(window, repeated));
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

    @Override
    public boolean canRestart() {
        return session != null && session.canRestart();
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
        supervisor.finish(session()::finish);
    }

    @Override
    public void close() {
        supervisor.close();
    }

    private ProtocolSession session() {
        return Objects.requireNonNull(session, "the ports have not been asked for");
    }
}
