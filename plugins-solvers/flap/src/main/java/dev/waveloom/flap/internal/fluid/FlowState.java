package dev.waveloom.flap.internal.fluid;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;

/**
 * All that the fluid's next step depends on. Immutable.
 *
 * @param linearised where the Jacobian that the next step starts with was taken. Newton's iterates depend on it, and so
 *     do the last bits of the solution, which makes it state.
 */
record FlowState(TimeLevel now, TimeLevel old, TimeLevel older, TimeLevel linearised) {
    /** A flow that has always been as it is. */
    static FlowState steady(TimeLevel level) {
        return new FlowState(level, level, level, level);
    }

    void save(StateWriter writer) {
        now.save(writer.child("now"));
        old.save(writer.child("old"));
        older.save(writer.child("older"));
        linearised.save(writer.child("linearised"));
    }

    static FlowState load(StateReader reader) {
        return new FlowState(
                TimeLevel.load(reader.child("now")),
                TimeLevel.load(reader.child("old")),
                TimeLevel.load(reader.child("older")),
                TimeLevel.load(reader.child("linearised")));
    }
}
