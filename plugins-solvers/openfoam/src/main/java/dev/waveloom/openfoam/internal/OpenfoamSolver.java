package dev.waveloom.openfoam.internal;

import static java.util.Objects.requireNonNull;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.PluginException;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.launching.internal.ProgramException;
import dev.waveloom.openfoam.internal.run.CaseRun;
import dev.waveloom.openfoam.internal.run.MessageType;
import dev.waveloom.openfoam.internal.setup.CaseCheck;
import dev.waveloom.openfoam.internal.setup.CoupledFields;
import dev.waveloom.openfoam.internal.setup.Installation;
import dev.waveloom.openfoam.internal.setup.OpenfoamOptions;
import dev.waveloom.openfoam.internal.setup.UserCase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A stock OpenFOAM solver, driven through a function object. */
final class OpenfoamSolver implements Solver {
    private interface Work {
        void run() throws IOException;
    }

    private final SolverContext context;
    private final UserCase source;
    private final Installation installation;
    private final CoupledFields fields;
    private final CaseCheck check;

    private @Nullable CaseRun run;
    private @Nullable PatchExchange exchange;
    private @Nullable Stepper stepper;
    private double reached;

    /** Checks all that the files alone can show. */
    OpenfoamSolver(SolverContext context) throws IOException {
        this.context = context;
        fields = CoupledFields.of(context);
        source = new UserCase(context);
        check = new CaseCheck(context.options(), source, fields);
        check.checkFiles();
        installation = new Installation(context, System.getenv());
        installation.program(source.application());
    }

    @Override
    public void start() {
        context.label("openfoam", "v" + installation.version());
        guard(() -> {
            run = new CaseRun(context, source, installation, fields);
            Map<String, String> facts = run.solver()
                    .ask(MessageType.DESCRIBE)
                    .text()
                    .lines()
                    .map(line -> line.split("=", 2))
                    .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
            check.check(facts);
            // Of a 1D case's two empty axes, the last is dropped.
            OptionalInt dropped = facts.getOrDefault("empty-axes", "")
                    .chars()
                    .filter(digit -> digit != ' ' && context.options().get(OpenfoamOptions.DIMENSIONS) == 2)
                    .map(Character::getNumericValue)
                    .max();
            exchange = new PatchExchange(
                    new PatchMeshes(run.solver().ask(MessageType.GEOMETRY).values(), dropped), fields);
            stepper = new Stepper(
                    run,
                    exchange,
                    context.options().find(OpenfoamOptions.STEPS),
                    Boolean.parseBoolean(facts.get("adaptive")),
                    context.logFile());
        });
    }

    @Override
    public List<Mesh> meshes() {
        return requireNonNull(exchange).meshes();
    }

    @Override
    public List<Port> ports() {
        return requireNonNull(exchange).ports();
    }

    @Override
    public OptionalInt steps() {
        return context.options()
                .find(OpenfoamOptions.STEPS)
                .map(OptionalInt::of)
                .orElse(OptionalInt.empty());
    }

    @Override
    public void startValues(StartValues values) {
        guard(() -> requireNonNull(exchange)
                .distribute(run().solver().ask(MessageType.OUTPUTS).values(), values::write));
    }

    @Override
    public void advance(Window window) {
        guard(() -> {
            run().beginPass(window.isRepeatable());
            requireNonNull(stepper).cross(window);
            reached = window.end();
        });
    }

    @Override
    public void reject() {
        guard(() -> run().reject());
    }

    @Override
    public void accept() {
        guard(() -> run().accept(reached));
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    @Override
    public void save(StateWriter state) {
        guard(() -> run().save(state));
    }

    @Override
    public void load(StateReader state) {
        guard(() -> run().load(state));
    }

    @Override
    public void finish() {
        guard(() -> run().finish());
    }

    @Override
    public void close() {
        if (run != null) {
            guard(run::close);
        }
    }

    private CaseRun run() {
        return requireNonNull(run, "the solver has not been started");
    }

    private void guard(Work work) {
        try {
            work.run();
        } catch (ProgramException fault) {
            throw new PluginException(
                    source.application() + " " + run().solver().describe(fault), fault);
        } catch (IOException | UncheckedIOException e) {
            throw new PluginException("cannot work in the copy of the case: " + Words.fileAndCause(e), e);
        }
    }
}
