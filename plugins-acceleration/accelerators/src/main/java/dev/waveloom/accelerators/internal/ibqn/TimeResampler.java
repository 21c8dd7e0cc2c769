package dev.waveloom.accelerators.internal.ibqn;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Carries a vector from the sample times of one layout to those of another, by linear interpolation. */
record TimeResampler(Layout from, Layout to) {
    /** Writes the sizes and sample times of a layout. */
    static void saveGrid(Layout layout, StateWriter state) {
        state.putDouble("window-size", layout.windowSize());
        state.putLong("fields", layout.fields().size());
        for (int f = 0; f < layout.fields().size(); f++) {
            state.putLong("values-" + f, layout.fields().get(f).startValue().length);
            state.putDoubles("fractions-" + f, fractions(layout, f));
        }
    }

    /** A layout to resample from, of the shape that {@link #saveGrid} wrote. */
    static Layout loadGrid(StateReader state) {
        Layout layout = Layout.of(0, state.getDouble("window-size"));
        for (int f = 0; f < state.getLong("fields"); f++) {
            double[] start = new double[(int) state.getLong("values-" + f)];
            layout = layout.withField("field-" + f, start, state.getDoubles("fractions-" + f));
        }
        return layout;
    }

    /** Whether the sample times are the same but for round-off. */
    boolean isIdentity() {
        return from.blocks().size() == to.blocks().size()
                && IntStream.range(0, to.blocks().size())
                        .allMatch(b -> Math.abs(from.blocks().get(b).fraction()
                                        - to.blocks().get(b).fraction())
                                < 1e-9);
    }

    /** Resamples values of the present window. */
    double[] values(double[] old) {
        return resample(old, true);
    }

    /** Resamples a vector that is zero at the window's start. */
    double[] difference(double[] old) {
        return resample(old, false);
    }

    private double[] resample(double[] old, boolean fromStartValue) {
        if (isIdentity()) {
            return old;
        }
        double[] resampled = new double[to.size()];
        for (int f = 0; f < to.fields().size(); f++) {
            double[] start = to.fields().get(f).startValue();
            List<Layout.Block> samples = from.fields().get(f).blocks();
            double[] times = fractions(from, f);
            for (Layout.Block target : to.fields().get(f).blocks()) {
                int found = Arrays.binarySearch(times, target.fraction());
                int k = found >= 0 ? found : -found - 1;
                double before = k == 0 ? 0 : times[k - 1];
                double theta = (target.fraction() - before) / (times[k] - before);
                int right = samples.get(k).offset();
                for (int i = 0; i < start.length; i++) {
                    double left = k > 0 ? old[right - start.length + i] : fromStartValue ? start[i] : 0;
                    resampled[target.offset() + i] = (1 - theta) * left + theta * old[right + i];
                }
            }
        }
        return resampled;
    }

    private static double[] fractions(Layout layout, int field) {
        return layout.fields().get(field).blocks().stream()
                .mapToDouble(Layout.Block::fraction)
                .toArray();
    }
}
