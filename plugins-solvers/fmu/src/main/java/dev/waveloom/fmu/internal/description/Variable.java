package dev.waveloom.fmu.internal.description;

import java.io.Serializable;

/**
 * One variable of a model.
 *
 * @param size its number of values, which is more than 1 only for an array of FMI 3.0
 * @param hasStart whether the description gives it a start value, which a case may then replace
 */
public record Variable(
        String name, int reference, VariableType type, int size, String causality, String variability, boolean hasStart)
        implements Serializable {
    public boolean isInput() {
        return causality.equals("input");
    }

    public boolean isStructural() {
        return causality.equals("structuralParameter");
    }

    /** Whether it changes between events too. */
    public boolean isContinuous() {
        return type.isReal() && variability.equals("continuous");
    }

    public boolean isSettable() {
        return hasStart && !variability.equals("constant");
    }

    Variable withSize(int values) {
        return new Variable(name, reference, type, values, causality, variability, hasStart);
    }
}
