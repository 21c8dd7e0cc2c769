package dev.waveloom.quasinewton.internal;

/**
 * Stores and multiplies tall matrices. A native kernel is a {@link java.util.ServiceLoader} service in the plugin's own
 * folder, whose constructor throws if it cannot run on this machine.
 */
public interface Kernel {
    /** The kernel in plain Java, which is always at hand. */
    static Kernel java() {
        return new JavaKernel();
    }

    /** The name in a run's summary. */
    String name();

    /** A matrix with no column yet, which the caller closes. */
    TallMatrix matrix(int rows);

    /** Likewise, but its elements may be rounded to single precision. */
    default ColumnStore roundedColumns(int rows) {
        return matrix(rows);
    }
}
