package dev.waveloom.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.waveloom.api.FieldSamples;
import dev.waveloom.api.window.AcceptedWindow;
import dev.waveloom.api.window.WindowController;
import dev.waveloom.api.window.WindowControllerContext;
import java.util.List;

/**
 * Takes a window controller through windows, by the calls that a run makes, and keeps the sizes within the context's
 * limits as a run does. It fails the test if the controller asks for an impossible size, or uses a field after the call
 * that it was lent for.
 *
 * <pre>{@code
 * TestContext context = TestContext.of(provider).withWindowLimits(0.01, 1);
 * WindowControllerDriver driver = new WindowControllerDriver(provider.create(context), context, 0.1, field);
 * double next = driver.accept(3);
 * }</pre>
 */
public final class WindowControllerDriver {
    private record LentWindow(
            double start,
            double end,
            double plannedSize,
            int iterations,
            boolean converged,
            boolean followsRetry,
            List<FieldSamples> fields)
            implements AcceptedWindow {}

    private static final int WINDOWS_AFTER_RETRY = 3;

    private final WindowControllerContext limits;
    private List<TestField> fields;
    private WindowController controller;
    private double time;
    private double size;
    private int afterRetry;
    private double staleValue = Double.NaN;

    /** A driver that starts at t = 0. The controller stays the caller's to close. */
    public WindowControllerDriver(
            WindowController controller, WindowControllerContext context, double firstSize, TestField... fields) {
        this.controller = controller;
        this.limits = context;
        this.size = firstSize;
        this.fields = List.of(fields);
    }

    /** The time at which the next window starts. */
    public double time() {
        return time;
    }

    /** The size of the next window. */
    public double size() {
        return size;
    }

    /**
     * Accepts the next window as converged in so many iterations.
     *
     * @return the size that the controller asks for, which {@link #size()} then has within the limits
     */
    public double accept(int iterations) {
        return accept(size, iterations, true);
    }

    /** As {@link #accept(int)}, for a window that has failed in a case that goes on regardless. */
    public double acceptUnconverged() {
        return accept(size, limits.maxIterations(), false);
    }

    /** Fails the next window, and returns the size at which it is tried again. */
    public double retry() {
        double smaller = controller.retrySize(size);
        assertTrue(
                smaller > 0 && smaller < size, "retrySize must be above 0 and below " + size + ", but is " + smaller);
        size = smaller;
        afterRetry = WINDOWS_AFTER_RETRY;
        return size;
    }

    /** Accepts a window of any length, such as one that was fitted to the end time. */
    double accept(double length, int iterations, boolean converged) {
        double end = time + length;
        List<LentSamples> samples =
                fields.stream().map(field -> field.sample(time, end)).toList();
        double wanted = controller.nextSize(
                new LentWindow(time, end, size, iterations, converged, afterRetry > 0, List.copyOf(samples)));
        samples.forEach(field -> field.expire(staleValue));
        assertTrue(wanted > 0, "nextSize must be above 0, but is " + wanted + " at t = " + end);
        time = end;
        size = Math.min(limits.maxWindow(), Math.max(wanted, Math.min(size, limits.minWindow())));
        afterRetry = Math.max(0, afterRetry - 1);
        return wanted;
    }

    /** Goes on with another instance, as a resumed run does. */
    void resumeWith(WindowController loaded) {
        controller = loaded;
    }

    void setFields(TestField... others) {
        fields = List.of(others);
    }

    /** Sets what lent buffers hold after a call. */
    void setStaleValue(double value) {
        staleValue = value;
    }
}
