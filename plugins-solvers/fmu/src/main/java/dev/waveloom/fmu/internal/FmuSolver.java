package dev.waveloom.fmu.internal;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.solver.Binding;
import dev.waveloom.api.solver.CouplingPoint;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import dev.waveloom.fmu.internal.binding.FmuException;
import dev.waveloom.fmu.internal.host.FmuProcess;
import dev.waveloom.fmu.internal.model.InputSplines;
import dev.waveloom.fmu.internal.model.Model;
import dev.waveloom.input.internal.text.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An FMU as a solver. It passes each call on to the FMU's process, which starts when it is first needed. */
final class FmuSolver implements Solver {
    private static final String ENDED = "the model has terminated";

    private final SolverContext context;
    private final FmuCase fmu;
    private final int steps;
    private @Nullable FmuProcess process;
    private @Nullable Model model;
    private Model.Status status = new Model.Status(false, Double.POSITIVE_INFINITY, false, 0);
    private SamplingCheck sampling = new SamplingCheck(new double[0]);

    /** The outputs at the window's start, and then the samples of the last pass. */
    private final List<double[]> samples = new ArrayList<>();

    private long earlierEvaluations;

    FmuSolver(SolverContext context, FmuCase fmu) {
        this.context = context;
        this.fmu = fmu;
        this.steps = context.options().get(FmuProvider.STEPS);
        if (!fmu.openInputs().isEmpty()) {
            context.warn("no field reaches these inputs of " + fmu.name() + ": " + Words.quoted(fmu.openInputs())
                    + ". They keep their start values; if that is meant, give the values under 'parameters'");
        }
    }

    @Override
    public List<Port> ports() {
        return Stream.concat(fmu.inputs().ports().stream(), fmu.outputs().ports().stream())
                .toList();
    }

    @Override
    public OptionalInt steps() {
        return OptionalInt.of(steps);
    }

    @Override
    public boolean findsEvents() {
        return fmu.findsEvents();
    }

    @Override
    public OptionalDouble nextEventTime() {
        return DoubleStream.of(status.nextEvent()).filter(Double::isFinite).findAny();
    }

    @Override
    public void startValues(StartValues values) {
        startFrom(call(Model::startOutputs));
        sampling = new SamplingCheck(samples.get(0));
        fmu.outputs().scatter(samples.get(0), values::write);
    }

    @Override
    public void updateOutputs(CouplingPoint point) {
        double[] inputs = fmu.inputs().gather(point::read);
        startFrom(call(remote -> remote.outputs(inputs)));
        fmu.outputs().scatter(samples.get(0), point::write);
    }

    @Override
    public boolean handleEvents(CouplingPoint point) {
        double[] inputs = fmu.inputs().gather(point::read);
        status = call(remote -> remote.handleEvents(inputs));
        if (status.terminates()) {
            point.requestStop(ENDED);
        }
        return status.hadEvents();
    }

    @Override
    public void advance(Window window) {
        double[] times = IntStream.rangeClosed(0, steps)
                .mapToDouble(k -> window.time(k, steps))
                .toArray();
        InputSplines inputs = fmu.inputs().splines(window);
        Model.Pass pass = cross(new Model.Request(times, inputs, window.isRepeatable(), window.isRepeatable()));
        if (Double.isFinite(pass.event()) && !window.announceEvent(Math.min(pass.event(), window.end()))) {
            reject();
            pass = cross(new Model.Request(times, inputs, true, false));
        }
        startFrom(samples.get(0));
        for (int k = 1; k <= steps; k++) {
            double time = times[k];
            samples.add(pass.samples()[k - 1].length > 0 ? pass.samples()[k - 1] : samples.get(k - 1));
            fmu.outputs().scatter(samples.get(k), (port, values) -> window.write(port, time, values));
        }
        if (pass.terminates()) {
            window.requestStop(ENDED);
        }
    }

    @Override
    public void reject() {
        run(Model::reject);
    }

    @Override
    public void accept() {
        status = call(Model::accept);
        context.metric("evaluations", (double) (earlierEvaluations + status.evaluations()));
        sampling.add(samples);
        startFrom(samples.get(samples.size() - 1));
    }

    @Override
    public boolean canRestart() {
        return fmu.isModelExchange() || fmu.capabilities().canSerializeState();
    }

    @Override
    public void save(StateWriter state) {
        Map<String, double[]> saved = new TreeMap<>(call(Model::save));
        saved.forEach(state::putDoubles);
        state.putBytes("names", String.join(" ", saved.keySet()).getBytes(StandardCharsets.UTF_8));
        state.putDoubles("outputs", samples.get(0));
        state.putLong("evaluations", earlierEvaluations + status.evaluations());
    }

    @Override
    public void load(StateReader state) {
        Map<String, double[]> saved = Arrays.stream(
                        new String(state.getBytes("names"), StandardCharsets.UTF_8).split(" "))
                .collect(Collectors.toMap(name -> name, state::getDoubles));
        status = call(remote -> remote.load(saved));
        startFrom(state.getDoubles("outputs"));
        sampling = new SamplingCheck(samples.get(0));
        earlierEvaluations = state.getLong("evaluations") - status.evaluations();
    }

    @Override
    public void finish() {
        Set<String> read = context.outputs().stream()
                .filter(Binding::hasReaders)
                .map(Binding::name)
                .collect(Collectors.toSet());
        fmu.outputs().scatter(sampling.excess(), (port, shares) -> {
            double worst = Arrays.stream(shares).max().orElse(0);
            if (worst > 0 && read.contains(port.name())) {
                context.warn("the output '" + port.name() + "' of " + fmu.name()
                        + " changes too fast for its samples, so that its readers see it off by up to "
                        + Math.round(100 * worst) + "% of its range; use a smaller time.window, or more 'steps'");
            }
        });
        call(Model::warnings).forEach(warning -> context.warn(fmu.name() + " " + warning));
        run(Model::terminate);
        Objects.requireNonNull(process).finish();
    }

    @Override
    public void close() {
        if (process != null) {
            process.close();
        }
    }

    private void startFrom(double[] outputs) {
        samples.clear();
        samples.add(outputs);
    }

    private Model.Pass cross(Model.Request request) {
        return call(remote -> {
            try {
                return remote.advance(request);
            } catch (FmuException e) {
                throw e.isRecoverable() ? new InputRejectedException(explain(e)) : e;
            }
        });
    }

    private void run(Consumer<Model> call) {
        call(remote -> {
            call.accept(remote);
            return true;
        });
    }

    private <T> T call(Function<Model, T> call) {
        try {
            if (model == null) {
                process = new FmuProcess(context.logFile());
                model = process.start(fmu.unpack(process.fmuFolder()), context.folder());
            }
            return call.apply(model);
        } catch (FmuException e) {
            throw new PluginException(explain(e));
        } catch (IOException e) {
            throw new PluginException("the process for " + fmu.name() + " cannot be started: " + Words.cause(e));
        }
    }

    private String explain(FmuException failure) {
        String printed = Optional.ofNullable(process)
                .flatMap(FmuProcess::lastWords)
                .filter(line -> !line.matches("\\[(warning|discard|error|fatal)] .*")) // The message has those.
                .map(line -> ". It last printed: " + line)
                .orElse("");
        return fmu.name() + ": " + failure.getMessage() + printed + ". Its log is " + context.logFile();
    }
}
