package dev.waveloom.openfoam.internal.run;

/**
 * The messages between Waveloom and its function object, in the order of {@code Channel.H}. Each is its type, the number
 * of its values and of its characters, and then those. Both ends come from one jar, so there is no version.
 */
public enum MessageType {
    /** Asks for the facts that the case is checked by. */
    DESCRIBE,
    /** Asks for the patches' faces. */
    GEOMETRY,
    /** Asks for the smallest cell's volume, and the outputs. */
    OUTPUTS,
    /** Asks for the present size of a step. */
    STEP_SIZE,
    /** A step's start, its size, and the inputs at its end. It is answered as OUTPUTS is, or by a PROPOSAL. */
    STEP,
    /** Begins a pass in a child process. Like the next two it has no answer. */
    FORK,
    ACCEPT,
    REJECT,
    /** Has a checkpoint written. The answer is the name of the time. */
    SAVE,
    /** Ends the solver, which a new one may follow. */
    STOP,
    /** Ends the solver and its function objects. */
    FINISH,
    REPLY,
    /** The size that an adaptive solver wants for the step, and its maxDeltaT. Another STEP follows. */
    PROPOSAL,
    /** The exit status of a child that has died in its pass. */
    EXITED
}
