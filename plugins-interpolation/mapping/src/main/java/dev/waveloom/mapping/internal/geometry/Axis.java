package dev.waveloom.mapping.internal.geometry;

import java.util.List;

/** A coordinate axis, as a case names it. */
public enum Axis {
    X,
    Y,
    Z;

    /** The axis of a coordinate's index. */
    public static Axis of(int index) {
        return List.of(X, Y, Z).get(index);
    }

    /** The index of its coordinate. */
    public int index() {
        return List.of(X, Y, Z).indexOf(this);
    }
}
