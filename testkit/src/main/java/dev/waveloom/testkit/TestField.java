package dev.waveloom.testkit;

import dev.waveloom.api.Mesh;
import java.util.Arrays;

/**
 * A field that is a given function of time, for {@link WindowControllerDriver} and {@link ResultWriterDriver}. Immutable.
 *
 * <pre>{@code
 * TestField wave = TestField.scalar("u", mesh, (index, time) -> Math.sin(index + time)).withSamples(0.5, 1);
 * }</pre>
 */
public final class TestField {
    /** A field's values. */
    @FunctionalInterface
    public interface Values {
        /** One element of the field's array, which is interleaved by vertex, at a time. */
        double value(int index, double time);
    }

    private final String name;
    private final Mesh mesh;
    private final boolean vector;
    private final Values values;
    private final double[] fractions;

    private TestField(String name, Mesh mesh, boolean vector, Values values, double... fractions) {
        this.name = name;
        this.mesh = mesh;
        this.vector = vector;
        this.values = values;
        this.fractions = fractions;
    }

    /** A field with one value per vertex, and one sample per window. */
    public static TestField scalar(String name, Mesh mesh, Values values) {
        return new TestField(name, mesh, false, values, 1);
    }

    /** A field with a component for each dimension of the mesh, and one sample per window. */
    public static TestField vector(String name, Mesh mesh, Values values) {
        return new TestField(name, mesh, true, values, 1);
    }

    /**
     * This field with other sample times.
     *
     * @param times increasing fractions of the window, above 0 and ending in 1
     */
    public TestField withSamples(double... times) {
        boolean valid = times.length > 0 && times[times.length - 1] == 1;
        for (int k = 0; k < times.length; k++) {
            valid &= times[k] > (k == 0 ? 0 : times[k - 1]);
        }
        if (!valid) {
            throw new IllegalArgumentException("the sample times of '" + name
                    + "' must increase from above 0 to 1, unlike " + Arrays.toString(times));
        }
        return new TestField(name, mesh, vector, values, times.clone());
    }

    /** The samples in a window, or the start value alone if it has no length. */
    LentSamples sample(double start, double end) {
        double[] times = start == end
                ? new double[] {start}
                : Arrays.stream(fractions)
                        .map(at -> at == 1 ? end : start + at * (end - start))
                        .toArray();
        double[][] samples = new double[times.length][mesh.size() * (vector ? mesh.dimensions() : 1)];
        for (int k = 0; k < times.length; k++) {
            double time = times[k];
            Arrays.setAll(samples[k], index -> values.value(index, time));
        }
        return new LentSamples(name, mesh, vector, times, samples);
    }
}
