package dev.waveloom.core.internal.engine.coupling;

import dev.waveloom.api.acceleration.Accelerator;
import dev.waveloom.api.convergence.Assessment;
import dev.waveloom.api.convergence.ConvergenceCriterion;
import dev.waveloom.api.convergence.Iterate;
import dev.waveloom.api.convergence.Verdict;
import dev.waveloom.api.interpolation.Interpolator;
import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.window.AcceptedWindow;
import dev.waveloom.api.window.WindowController;
import dev.waveloom.core.internal.engine.Cancellation;
import dev.waveloom.core.internal.engine.Unguarded;
import dev.waveloom.core.internal.engine.convergence.ConvergenceMonitor;
import dev.waveloom.core.internal.engine.convergence.IterationRules;
import dev.waveloom.core.internal.engine.convergence.Remedies;
import dev.waveloom.core.internal.engine.data.Bounds;
import dev.waveloom.core.internal.engine.data.CoupledField;
import dev.waveloom.core.internal.engine.data.FieldDefinition;
import dev.waveloom.core.internal.engine.data.FieldReader;
import dev.waveloom.core.internal.engine.data.FieldWriter;
import dev.waveloom.core.internal.engine.data.Route;
import dev.waveloom.core.internal.engine.event.ConsistentValues;
import dev.waveloom.core.internal.engine.event.EventLocator;
import dev.waveloom.core.internal.engine.participant.Participant;
import dev.waveloom.core.internal.engine.schedule.EarlyEnd;
import dev.waveloom.core.internal.engine.schedule.SolverSchedule;
import dev.waveloom.core.internal.engine.schedule.Timetable;
import dev.waveloom.core.internal.engine.window.OnFailure;
import dev.waveloom.core.internal.engine.window.WindowLimits;
import dev.waveloom.core.internal.engine.window.WindowRetry;
import dev.waveloom.core.internal.engine.window.WindowSequence;
import dev.waveloom.run.IterationReport;
import dev.waveloom.run.Listener;
import dev.waveloom.run.WindowReport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The engine round two fake solvers: the first maps x to y, and the second maps y to H(x). Both start at zero. */
final class FakeCase implements Listener {
    static final double TOLERANCE = 1e-12;

    final FakeSolver first;
    final FakeSolver second;
    final List<WindowReport> windows = new ArrayList<>();
    final List<IterationReport> iterations = new ArrayList<>();
    final Cancellation cancellation = new Cancellation();

    boolean parallel;
    boolean implicit = true;
    int minIterations = 1;
    int maxIterations = 100;

    OnFailure onFailure = OnFailure.STOP;
    WindowLimits limits = new WindowLimits(0, 1, Integer.MAX_VALUE, 0.5, 0.5, 0.5, 0.5);
    Supplier<Accelerator> accelerator = () -> relaxation(1);
    WindowController controller = AcceptedWindow::plannedSize;
    ConvergenceCriterion criterion =
            iterate -> Assessment.of(hasSettled(iterate) ? Verdict.CONVERGED : Verdict.CONTINUE, List.of());

    CoupledField x;
    CoupledField y;

    FakeCase(DoubleBinaryOperator first, DoubleBinaryOperator second) {
        this.first = new FakeSolver(first);
        this.second = new FakeSolver(second);
    }

    static Accelerator relaxation(double omega) {
        return (iteration, next) -> Arrays.setAll(
                next, i -> iteration.input()[i] + omega * iteration.residual()[i]);
    }

    static boolean hasSettled(Iterate iterate) {
        return iterate.fields().stream()
                .allMatch(field -> IntStream.range(0, field.count()).allMatch(k -> field.changeNorm(k) <= TOLERANCE));
    }

    FakeCase run() {
        Participant a = new Participant("a", Unguarded.of(first), cancellation);
        Participant b = new Participant("b", Unguarded.of(second), cancellation);
        y = connect("y", a, first.output, b, second.input, parallel);
        x = connect("x", b, second.output, a, first.input, true);
        List<CoupledField> fields = List.of(y, x);
        WindowSequence sequence = new WindowSequence(limits, Unguarded.of(controller), fields);
        try (CouplingScheme scheme = CouplingScheme.of(parallel, List.of(a, b), cancellation)) {
            FixedPointProblem problem = new FixedPointProblem(scheme, fields);
            List<String> names = List.of("a", "b");
            Timetable timetable = new Timetable(List.of(new Timetable.Scheme(names, 1, List.of())), names);
            SolverSchedule schedule =
                    new SolverSchedule(timetable, sequence, List.of(a, b), List.of(List.of()), Optional.empty());
            ConsistentValues consistentValues = new ConsistentValues(List.of(a, b), fields);
            consistentValues.start(0);
            new CouplingLoop(
                            sequence,
                            new WindowRetry(onFailure, sequence, Unguarded.of(controller)),
                            schedule,
                            new EarlyEnd(List.of(a, b), schedule, sequence),
                            new EventLocator(List.of(a, b), sequence, true, implicit),
                            consistentValues,
                            problem,
                            new AccelerationDriver(
                                    problem,
                                    Optional.empty(),
                                    Optional.of(new Unguarded<>(accelerator)).filter(any -> implicit),
                                    false),
                            new ConvergenceMonitor(
                                    fields,
                                    Unguarded.of(criterion),
                                    new IterationRules(implicit, implicit, false, minIterations, maxIterations),
                                    new Remedies(implicit, Optional.empty(), onFailure == OnFailure.SHRINK)),
                            this)
                    .run();
        }
        return this;
    }

    @Override
    public void iterated(IterationReport iteration) {
        iterations.add(iteration);
    }

    @Override
    public void windowEnded(WindowReport window) {
        windows.add(window);
    }

    private CoupledField connect(
            String name, Participant writer, Port output, Participant reader, Port input, boolean iterated) {
        FieldDefinition definition = new FieldDefinition(
                name,
                writer.name(),
                true,
                iterated,
                Optional.of(new FieldDefinition.Tolerance(0, TOLERANCE)),
                Bounds.NONE,
                false,
                false);
        CoupledField field = new CoupledField(definition, output, Unguarded.of(new Polyline()), 0);
        writer.declare();
        Route none = (from, to) -> Optional.empty();
        writer.feeds(
                output, new FieldWriter(field, output, Optional.empty(), none, port -> port), (samples, window) -> {});
        FieldReader.Source source = iterated ? FieldReader.Source.GUESS : FieldReader.Source.OUTPUT;
        reader.reads(new FieldReader(field, input, source, Unguarded.of(new Polyline()), Optional.empty(), none));
        return field;
    }

    private static final class Polyline implements Interpolator {
        @Override
        public int degree(int steps) {
            return 1;
        }

        @Override
        public PiecewisePolynomial interpolate(Samples samples) {
            return PiecewisePolynomial.bezier(
                    1,
                    IntStream.range(0, samples.count())
                            .mapToDouble(samples::time)
                            .toArray(),
                    IntStream.range(0, samples.count())
                            .mapToObj(samples::values)
                            .toArray(double[][]::new));
        }
    }
}
