/** A solver in its run, and the checks on what it reads and writes. */
@NullMarked
package dev.waveloom.core.internal.engine.participant;

import org.jspecify.annotations.NullMarked;
