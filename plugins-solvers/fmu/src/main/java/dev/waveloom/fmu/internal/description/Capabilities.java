package dev.waveloom.fmu.internal.description;

import java.io.Serializable;
import java.util.Set;

/**
 * What an FMU offers under one of its interfaces.
 *
 * @param identifier the name of its library
 * @param flags the attributes that are true, in lower case, since FMI 2.0 and 3.0 differ in theirs
 */
public record Capabilities(Kind kind, String identifier, Set<String> flags) implements Serializable {
    /** Whether Waveloom integrates the model, or the FMU does. */
    public enum Kind {
        MODEL_EXCHANGE,
        CO_SIMULATION
    }

    public boolean canGetAndSetState() {
        return flags.contains("cangetandsetfmustate");
    }

    public boolean canSerializeState() {
        return canGetAndSetState() && flags.contains("canserializefmustate");
    }

    public boolean canVaryStep() {
        return flags.contains("canhandlevariablecommunicationstepsize");
    }

    public boolean canInterpolateInputs() {
        return flags.contains("caninterpolateinputs");
    }

    public boolean needsCompletedSteps(int version) {
        return version == 2
                ? !flags.contains("completedintegratorstepnotneeded")
                : flags.contains("needscompletedintegratorstep");
    }

    /** Whether its library keeps state of its own, on which a second instance might stumble. */
    public boolean allowsOneInstance() {
        return flags.contains("canbeinstantiatedonlyonceperprocess");
    }
}
