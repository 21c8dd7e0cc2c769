package dev.waveloom.acceptance.accuracy;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.run.IterationReport;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Reason;
import dev.waveloom.run.Result;
import dev.waveloom.run.WindowReport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** A run of a {@link Problem}, and the true errors of its windows, for which Newton's method solves each again. */
final class ZooRun implements Listener {
    /** A field in a window: its true error, how far it truly moves, its norm, and the error that the run reported. */
    record FieldError(
            String name, int window, Reason reason, double error, double change, double size, double reported) {}

    final ModelSolver first;
    final ModelSolver second;
    final List<WindowReport> windows = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    final Result result;

    private final List<IterationReport> lastIterations = new ArrayList<>();
    private IterationReport latest;
    private LinearSolverDense<DMatrixRMaj> jacobian;

    ZooRun(Problem problem, String... assignments) {
        this(problem, simulation -> Cases.with(simulation, assignments));
    }

    ZooRun(Problem problem, UnaryOperator<Simulation> settings) {
        first = new ModelSolver("x", "y", problem.first());
        second = new ModelSolver("y", "x", problem.second());
        Simulation simulation = FormulaSolver.couple(first, second)
                .set("time.window", problem.window())
                .set("time.end", problem.windows() * problem.window())
                .set("interpolation.type", "linear")
                .set("coupling.scheme", problem.isParallel() ? "parallel-implicit" : "serial-implicit");
        result = settings.apply(simulation).listener(this).run();
    }

    @Override
    public void iterated(IterationReport iteration) {
        latest = iteration;
    }

    @Override
    public void windowEnded(WindowReport window) {
        windows.add(window);
        lastIterations.add(latest);
    }

    @Override
    public void warned(String message) {
        warnings.add(message);
    }

    double meanIterations() {
        return result.number("iterations.mean");
    }

    List<FieldError> errors() {
        List<FieldError> errors = new ArrayList<>();
        for (int w = 0; w < second.windows.size(); w++) {
            double[][] x = solve(w);
            errors.add(
                    error(w, "y", first, first.replay(w, second.windows.get(w).start(), x)));
            errors.add(error(w, "x", second, x));
        }
        return errors;
    }

    private FieldError error(int w, String field, ModelSolver writer, double[][] exact) {
        ModelSolver.Accepted window = writer.windows.get(w);
        double error = 0;
        double change = 0;
        double size = 0;
        for (int k = 0; k < exact.length; k++) {
            error = Math.max(error, distance(exact[k], window.samples()[k]));
            change = Math.max(change, distance(exact[k], window.start()));
            size = Math.max(size, distance(exact[k], new double[exact[k].length]));
        }
        double reported = lastIterations.get(w).residuals().stream()
                .filter(residual -> residual.field().equals(field))
                .mapToDouble(IterationReport.Residual::absoluteError)
                .findAny()
                .orElse(Double.NaN);
        return new FieldError(field, w + 1, windows.get(w).reason(), error, change, size, reported);
    }

    /** The window's x without noise. The differenced Jacobian is kept while the steps shrink fast. */
    private double[][] solve(int w) {
        double[] x = flat(second.windows.get(w).samples());
        double before = Double.POSITIVE_INFINITY;
        for (int iteration = 0, fresh = 0; iteration < 40; iteration++) {
            double[] r = residual(w, x);
            if (jacobian == null) {
                factorise(w, x, r);
                fresh++;
                before = Double.POSITIVE_INFINITY;
            }
            DMatrixRMaj step = new DMatrixRMaj(x.length, 1);
            jacobian.solve(new DMatrixRMaj(r), step);
            Arrays.setAll(x, i -> x[i] - step.data[i]);
            double length = distance(step.data, new double[x.length]);
            double size = distance(x, new double[x.length]);
            boolean isSlow = length > 0.3 * before;
            if (length <= 1e-14 * size || (isSlow && (fresh > 2 || length < 1e-11 * size))) {
                break;
            }
            jacobian = isSlow ? null : jacobian;
            before = length;
        }
        return split(x);
    }

    private void factorise(int w, double[] x, double[] r) {
        double largest = Arrays.stream(x).map(Math::abs).max().orElseThrow();
        double delta = 1e-7
                * Math.max(largest, distance(second.windows.get(w).start(), new double[second.model.output().length]));
        delta = delta > 0 ? delta : 1e-7;
        DMatrixRMaj matrix = new DMatrixRMaj(x.length, x.length);
        for (int j = 0; j < x.length; j++) {
            double[] moved = x.clone();
            moved[j] += delta;
            double[] changed = residual(w, moved);
            for (int i = 0; i < x.length; i++) {
                matrix.set(i, j, (changed[i] - r[i]) / delta);
            }
        }
        jacobian = LinearSolverFactory_DDRM.lu(x.length);
        jacobian.setA(matrix);
    }

    private double[] residual(int w, double[] x) {
        double[][] y = first.replay(w, second.windows.get(w).start(), split(x));
        double[] h = flat(second.replay(w, first.windows.get(w).start(), y));
        return Zoo.each(x.length, i -> h[i] - x[i]);
    }

    private double[][] split(double[] x) {
        int size = x.length / second.model.steps();
        double[][] samples = new double[second.model.steps()][];
        Arrays.setAll(samples, k -> Arrays.copyOfRange(x, k * size, (k + 1) * size));
        return samples;
    }

    private static double[] flat(double[][] samples) {
        return Arrays.stream(samples).flatMapToDouble(Arrays::stream).toArray();
    }

    private static double distance(double[] a, double[] b) {
        double distance = 0;
        for (int i = 0; i < a.length; i++) {
            distance = Math.hypot(distance, a[i] - b[i]);
        }
        return distance;
    }
}
