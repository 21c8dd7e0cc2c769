package dev.waveloom.core.internal.engine;

import dev.waveloom.api.Restartable;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;

/** A part of Waveloom that has state. Unlike a plugin, it must be able to save it. */
public interface AlwaysRestartable extends Restartable {
    @Override
    default boolean canRestart() {
        return true;
    }

    @Override
    void save(StateWriter state);

    @Override
    void load(StateReader state);
}
