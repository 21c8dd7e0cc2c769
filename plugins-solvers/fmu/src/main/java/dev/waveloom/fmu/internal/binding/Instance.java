package dev.waveloom.fmu.internal.binding;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import dev.waveloom.fmu.internal.description.Variable;
import dev.waveloom.fmu.internal.description.VariableType;
import java.util.Arrays;
import java.util.List;

/** An instance of an FMU, through the functions that FMI 2.0 and 3.0 have in common but for their names. */
public abstract class Instance {
    /**
     * What one round of the event iteration found.
     *
     * @param nextTime of the next time event; infinite if there is none
     */
    public record Update(boolean needsAnother, boolean terminates, double nextTime) {}

    final Library library;
    final Instantiation fmu;
    final Pointer handle;
    private final String stateWord;

    Instance(Library library, Instantiation fmu, Pointer handle) {
        this.library = library;
        this.fmu = fmu;
        this.handle = handle;
        this.stateWord = fmu.version() == 2 ? "FMUstate" : "FMUState";
    }

    /** Sets the parameters, and enters the initialisation mode. */
    void begin() {
        List<Instantiation.Assignment> structural = fmu.parameters().stream()
                .filter(given -> given.variable().isStructural())
                .toList();
        if (!structural.isEmpty()) {
            library.call("EnterConfigurationMode", handle);
            structural.forEach(this::assign);
            library.call("ExitConfigurationMode", handle);
        }
        fmu.parameters().stream().filter(given -> !structural.contains(given)).forEach(this::assign);
        enterInitialization();
    }

    abstract void enterInitialization();

    /** The type in which values of a type are passed. */
    abstract VariableType passedAs(VariableType type);

    /** Calls the getter or the setter of a type. */
    abstract void transfer(String verb, VariableType type, int[] references, Object values, int count);

    public abstract int stateCount();

    public abstract int indicatorCount();

    public abstract void derivatives(double[] values);

    public abstract Update updateDiscreteStates();

    /** Takes a communication step, and says whether the model wants to end the run. */
    public abstract boolean doStep(double time, double step);

    public void exitInitialization() {
        library.call("ExitInitializationMode", handle);
    }

    public void enterEventMode() {
        library.call("EnterEventMode", handle);
    }

    public void enterContinuousTimeMode() {
        library.call("EnterContinuousTimeMode", handle);
    }

    public void setTime(double time) {
        library.call("SetTime", handle, time);
    }

    public void setStates(double[] values) {
        vector("SetContinuousStates", values);
    }

    public void states(double[] values) {
        vector("GetContinuousStates", values);
    }

    public void nominals(double[] values) {
        vector("GetNominalsOfContinuousStates", values);
    }

    public void indicators(double[] values) {
        vector("GetEventIndicators", values);
    }

    /** Reports an accepted step, and says whether the model asks for an event. */
    public boolean completeStep() {
        // A zeroed int takes the boolean of either version.
        int[] event = new int[1];
        int[] terminate = new int[1];
        library.call("CompletedIntegratorStep", handle, 1, event, terminate);
        return event[0] != 0 || terminate[0] != 0;
    }

    /** Sets the first derivatives of real inputs, under FMI 2.0. */
    public void setSlopes(int[] references, double[] slopes) {
        int[] orders = new int[references.length];
        Arrays.fill(orders, 1);
        library.call("SetRealInputDerivatives", handle, references, (long) references.length, orders, slopes);
    }

    /** A copy of its state, which must be {@linkplain #free freed}. */
    public Pointer state() {
        PointerByReference state = new PointerByReference();
        library.call("Get" + stateWord, handle, state);
        return state.getValue();
    }

    public void setState(Pointer state) {
        library.call("Set" + stateWord, handle, state);
    }

    public void free(Pointer state) {
        library.call("Free" + stateWord, handle, new PointerByReference(state));
    }

    public byte[] serialize() {
        Pointer state = state();
        long[] size = new long[1];
        library.call("Serialized" + stateWord + "Size", handle, state, size);
        byte[] bytes = new byte[Math.toIntExact(size[0])];
        library.call("Serialize" + stateWord, handle, state, bytes, size[0]);
        free(state);
        return bytes;
    }

    public void deserialize(byte[] bytes) {
        PointerByReference state = new PointerByReference();
        library.call(
                (fmu.version() == 2 ? "DeSerialize" : "Deserialize") + stateWord,
                handle,
                bytes,
                (long) bytes.length,
                state);
        setState(state.getValue());
        free(state.getValue());
    }

    public void terminate() {
        library.call("Terminate", handle);
    }

    public void close() {
        library.status("FreeInstance", handle);
    }

    void vector(String function, double[] values) {
        if (values.length > 0) {
            library.call(function, handle, values, (long) values.length);
        }
    }

    private void assign(Instantiation.Assignment given) {
        Variable variable = given.variable();
        if (variable.type() == VariableType.STRING) {
            transfer(
                    "Set",
                    variable.type(),
                    new int[] {variable.reference()},
                    given.texts().toArray(String[]::new),
                    variable.size());
        } else {
            new VariableGroup(List.of(variable), any -> true)
                    .set(
                            this,
                            given.numbers().stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray());
        }
    }
}
