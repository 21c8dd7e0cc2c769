package dev.waveloom.quasinewton.internal;

import dev.waveloom.api.Context;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.api.acceleration.Layout;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Where the tall matrices live. A kernel is loaded only once it is chosen, and is then named in the run's summary. */
public enum Backend {
    /** The faster for a whole run. That is Java at every size, which neither waits for nd4j nor copies to it. */
    AUTO,
    /** On the Java heap. */
    JAVA,
    /** In nd4j's native memory; on the heap, with a warning, where nd4j cannot run. */
    ND4J;

    /** The kernel for a run on some layout. */
    public Kernel kernel(Layout layout, Context context) {
        Kernel kernel = this == ND4J ? nativeOrJava(context) : Kernel.java();
        context.label("backend", kernel.name());
        return kernel;
    }

    /** Notes a run's kernel for a restart, since two kernels round differently. */
    public static void save(Kernel kernel, StateWriter state) {
        state.putLong("native", kernel instanceof JavaKernel ? 0 : 1);
    }

    /** The back end that gives the kernel which {@link #save} noted. */
    public static Backend load(StateReader state) {
        return state.getLong("native") == 0 ? JAVA : ND4J;
    }

    private static Kernel nativeOrJava(Context context) {
        try {
            Optional<Kernel> kernel = ServiceLoader.load(Kernel.class, Kernel.class.getClassLoader())
                    .findFirst();
            if (kernel.isPresent()) {
                return kernel.get();
            }
            warn(context, "its jars are not in the plugin's folder");
        } catch (ServiceConfigurationError | LinkageError e) {
            warn(context, "it cannot start on this machine: " + rootCause(e));
        }
        return Kernel.java();
    }

    private static void warn(Context context, String reason) {
        context.warn("the back end falls back from nd4j to java, as " + reason
                + ". Results change only by round-off; backend = \"java\" avoids this warning");
    }

    private static String rootCause(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null) {
            return rootCause(cause);
        }
        String message = failure.getMessage();
        return (message == null ? failure.toString() : message)
                .lines()
                .findFirst()
                .orElse("");
    }
}
