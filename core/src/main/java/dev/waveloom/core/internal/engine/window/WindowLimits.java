package dev.waveloom.core.internal.engine.window;

/**
 * The time span, and the sizes that a window may have.
 *
 * @param count the number of windows after which the run ends, if that comes before the end time
 * @param first the size of the first window; infinite if a solver chooses each
 * @param min the smallest size of a retry
 * @param minPlanned the smallest size that the controller may ask for; only a retry leads below it
 */
public record WindowLimits(
        double start, double end, int count, double first, double min, double minPlanned, double max) {}
