package dev.waveloom.core.internal.engine.participant;

import dev.waveloom.core.internal.engine.TimeWindow;

/** Hears how many samples of a field a pass gave, in case they are too few for its interpolation. */
public interface StepCountCheck {
    void check(int samples, TimeWindow window);
}
