package dev.waveloom.process.internal.wire;

import dev.waveloom.launching.internal.ProgramException;

/** The kinds of message. Their codes are part of the protocol. */
public enum MessageType {
    // From the program.
    HELLO(1),
    MESH(2),
    START(3),
    READY(4),
    NEED(5),
    SAMPLE(6),
    STEP(7),
    DONE(8),
    REJECT(9),
    METRIC(10),
    STATE(11),
    BYE(12),
    STOP(13),
    REGION(14),
    GRADIENT(15),
    MAP_READ(16),
    MAP_WRITE(17),

    // To the program.
    WELCOME(101),
    REFUSED(102),
    LOAD(103),
    PART(104),
    WINDOW(105),
    TAKEN(106),
    SAVE(107),
    FINISH(108),
    ACCESS(109),
    VALUES(110);

    /** The latest version of the protocol. All earlier ones are served too. */
    public static final int VERSION = 2;

    /** A message starts with its code in four bytes, and the length of the rest in eight. */
    static final int HEADER_BYTES = 12;

    private static final MessageType[] ALL = values();

    private final int code;

    MessageType(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }

    /** This kind, if a client that speaks some version of the protocol can send it. */
    public MessageType in(int version) {
        if (version == 1 && code >= STOP.code && code <= MAP_WRITE.code) {
            throw unknown(code);
        }
        return this;
    }

    static MessageType of(int code) {
        for (MessageType message : ALL) {
            if (message.code == code) {
                return message;
            }
        }
        throw unknown(code);
    }

    private static ProgramException unknown(int code) {
        return new ProgramException("sent a message of the unknown kind " + Integer.toUnsignedString(code));
    }
}
