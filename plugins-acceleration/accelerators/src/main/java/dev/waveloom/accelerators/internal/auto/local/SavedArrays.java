package dev.waveloom.accelerators.internal.auto.local;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** The state of a {@link LocalMixing}, from when it is read until a window shows the meshes that it belongs to. */
public final class SavedArrays {
    private final Deque<double[]> arrays = new ArrayDeque<>();
    private boolean fits = true;

    /** What {@link #write} wrote; nothing in a restart file of version 1.0. */
    public static SavedArrays read(StateReader state) {
        SavedArrays saved = new SavedArrays();
        while (state.has("local-" + saved.arrays.size())) {
            saved.arrays.add(state.getDoubles("local-" + saved.arrays.size()));
        }
        return saved;
    }

    /** Takes arrays, and stores them in turn. */
    public static Consumer<double[]> write(StateWriter state) {
        int[] count = {0};
        return array -> state.putDoubles("local-" + count[0]++, array);
    }

    /** Passes on those that have not been taken. */
    public void forEach(Consumer<double[]> target) {
        arrays.forEach(target);
    }

    /** The next array; zeros from the first that has another length than expected. */
    double[] next(int length) {
        double[] array = arrays.poll();
        fits = fits && array != null && array.length == length;
        return fits && array != null ? array : new double[length];
    }

    /** Whether all were taken, and as expected. A run that is resumed with changes may have other meshes. */
    boolean didFit() {
        return fits && arrays.isEmpty();
    }
}
