package dev.waveloom.control.internal;

import dev.waveloom.api.Restartable;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;

/** A plugin that remembers nothing from one window to the next, and so can always restart. */
public interface Stateless extends Restartable {
    @Override
    default boolean canRestart() {
        return true;
    }

    @Override
    default void save(StateWriter state) {}

    @Override
    default void load(StateReader state) {}
}
