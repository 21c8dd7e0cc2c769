package dev.waveloom.core.internal.engine.window;

/**
 * The time span, and the sizes that a window may have.
 *
 * @param first the size of the first window
 * @param min the smallest size of a retry
 * @param minPlanned the smallest size that the controller may ask for; only a retry leads below it
 */
public record WindowLimits(double start, double end, double first, double min, double minPlanned, double max) {}
