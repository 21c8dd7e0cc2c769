package dev.waveloom.mapping.internal.geometry;

/** A coordinate axis, as a case names it. */
public enum Axis {
    X,
    Y,
    Z
}
