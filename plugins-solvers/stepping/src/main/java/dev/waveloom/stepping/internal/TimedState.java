package dev.waveloom.stepping.internal;

/** A model's state, and the time that it has reached. */
record TimedState<S>(double time, S state) {}
