package dev.waveloom.fmu.internal.binding;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import dev.waveloom.fmu.internal.description.VariableType;
import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The functions that only FMI 3.0 has. */
final class Fmi3Instance extends Instance {
    /** fmi3LogMessageCallback. */
    public interface Logger extends Callback {
        void invoke(Pointer environment, int status, @Nullable String category, @Nullable String message);
    }

    /** The FMU points to it, so it must outlive the FMU. */
    @SuppressWarnings("unused")
    private final Logger logger;

    private Fmi3Instance(Library library, Instantiation fmu, Pointer handle, Logger logger) {
        super(library, fmu, handle);
        this.logger = logger;
    }

    static Instance create(Library library, Instantiation fmu) {
        Logger logger =
                (environment, status, category, message) -> library.log(status, category, String.valueOf(message));
        String resources = Path.of(fmu.folder(), "resources") + File.separator;
        int logging = fmu.debugLogging() ? 1 : 0;
        Pointer handle = fmu.isModelExchange()
                ? library.instantiate(
                        "InstantiateModelExchange", fmu.name(), fmu.token(), resources, 0, logging, null, logger)
                : library.instantiate(
                        "InstantiateCoSimulation",
                        fmu.name(),
                        fmu.token(),
                        resources,
                        0,
                        logging,
                        0,
                        0,
                        null,
                        0L,
                        null,
                        logger,
                        null);
        return new Fmi3Instance(library, fmu, handle, logger);
    }

    @Override
    void enterInitialization() {
        library.call("EnterInitializationMode", handle, 1, fmu.tolerance(), fmu.start(), 0, 0.0);
    }

    @Override
    VariableType passedAs(VariableType type) {
        return type;
    }

    @Override
    void transfer(String verb, VariableType type, int[] references, Object values, int count) {
        library.call(verb + type.label(), handle, references, (long) references.length, values, (long) count);
    }

    @Override
    public int stateCount() {
        return count("GetNumberOfContinuousStates");
    }

    @Override
    public int indicatorCount() {
        return count("GetNumberOfEventIndicators");
    }

    @Override
    public void derivatives(double[] values) {
        vector("GetContinuousStateDerivatives", values);
    }

    @Override
    public Update updateDiscreteStates() {
        int[][] flags = new int[5][1];
        double[] next = new double[1];
        library.call("UpdateDiscreteStates", handle, flags[0], flags[1], flags[2], flags[3], flags[4], next);
        return new Update(flags[0][0] != 0, flags[1][0] != 0, flags[4][0] != 0 ? next[0] : Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean doStep(double time, double step) {
        int[] terminate = new int[1];
        library.call("DoStep", handle, time, step, 0, new int[1], terminate, new int[1], new double[1]);
        return terminate[0] != 0;
    }

    private int count(String function) {
        long[] count = new long[1];
        library.call(function, handle, count);
        return Math.toIntExact(count[0]);
    }
}
