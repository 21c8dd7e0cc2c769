package dev.waveloom.flap.internal;

import dev.waveloom.api.Option;
import dev.waveloom.api.SetupException;
import java.util.Locale;

/** Refuses a mesh whose factorisations would not fit into the heap, before any of it is built. */
public final class MemoryCheck {
    private MemoryCheck() {}

    /** Reports an error for {@code resolution} if a grid of cells needs more memory than there is. */
    public static void require(Option<?> resolution, int columns, int rows, double bytesPerCell) {
        double needed = bytesPerCell * columns * rows;
        double heap = (double) Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new SetupException(
                    resolution,
                    String.format(
                            Locale.ROOT,
                            "a mesh of %d x %d cells needs about %.1f GB, and Java may use %.1f GB; "
                                    + "use fewer cells, or give Java more memory with -Xmx",
                            columns,
                            rows,
                            needed / 1e9,
                            heap / 1e9));
        }
    }
}
