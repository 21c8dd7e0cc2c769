package dev.waveloom.fmu.internal.binding;

import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.waveloom.fmu.internal.description.VariableType;
import java.nio.file.Path;
import java.util.List;

/** The functions that only FMI 2.0 has. */
final class Fmi2Instance extends Instance {
    private static final int TERMINATED = 3;

    /** What the FMU points to, which must outlive it. */
    @SuppressWarnings("unused")
    private final List<Object> callbacks;

    private Fmi2Instance(Library library, Instantiation fmu, Pointer handle, List<Object> callbacks) {
        super(library, fmu, handle);
        this.callbacks = callbacks;
    }

    static Instance create(Library library, Instantiation fmu) {
        VariadicLogger logger = VariadicLogger.to(library);
        NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
        Memory functions = new Memory(5L * Native.POINTER_SIZE);
        functions.clear();
        functions.write(
                0,
                new Pointer[] {
                    CallbackReference.getFunctionPointer(logger), c.getFunction("calloc"), c.getFunction("free")
                },
                0,
                3);
        String resources =
                Path.of(fmu.folder(), "resources").toUri().toASCIIString().replaceFirst("/$", "");
        Pointer handle = library.instantiate(
                "Instantiate",
                fmu.name(),
                fmu.isModelExchange() ? 0 : 1,
                fmu.token(),
                resources,
                functions,
                0,
                fmu.debugLogging() ? 1 : 0);
        return new Fmi2Instance(library, fmu, handle, List.of(logger, functions));
    }

    @Override
    void enterInitialization() {
        library.call("SetupExperiment", handle, 1, fmu.tolerance(), fmu.start(), 0, 0.0);
        library.call("EnterInitializationMode", handle);
    }

    @Override
    VariableType passedAs(VariableType type) {
        return type == VariableType.BOOLEAN ? VariableType.INT32 : type;
    }

    @Override
    void transfer(String verb, VariableType type, int[] references, Object values, int count) {
        String label = type.isReal() ? "Real" : type == VariableType.INT32 ? "Integer" : type.label();
        library.call(verb + label, handle, references, (long) references.length, values);
    }

    @Override
    public int stateCount() {
        return fmu.states();
    }

    @Override
    public int indicatorCount() {
        return fmu.indicators();
    }

    @Override
    public void derivatives(double[] values) {
        vector("GetDerivatives", values);
    }

    @Override
    public Update updateDiscreteStates() {
        // fmi2EventInfo: five booleans, and a double.
        try (Memory info = new Memory(32)) {
            info.clear();
            library.call("NewDiscreteStates", handle, info);
            return new Update(
                    info.getInt(0) != 0,
                    info.getInt(4) != 0,
                    info.getInt(16) != 0 ? info.getDouble(24) : Double.POSITIVE_INFINITY);
        }
    }

    @Override
    public boolean doStep(double time, double step) {
        int status = library.status("DoStep", handle, time, step, 0);
        int[] terminated = new int[1];
        if (status == Library.DISCARD
                && library.status("GetBooleanStatus", handle, TERMINATED, terminated) == 0
                && terminated[0] != 0) {
            return true;
        }
        library.check("DoStep", status);
        return false;
    }
}
