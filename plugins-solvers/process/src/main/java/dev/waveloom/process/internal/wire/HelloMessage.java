package dev.waveloom.process.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waveloom.launching.internal.ProgramException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;

/** A client's first message, which shows that it knows the run's secret. */
record HelloMessage(int version, String participant, int rank, int size) {
    static final int MAX_BYTES = 1024;

    private static final byte[] MAGIC = "WAVELOOM".getBytes(UTF_8);
    private static final int MAX_RANKS = 1 << 16;

    /**
     * Reads a whole message.
     *
     * @throws ProgramException if the sender is not a client of this run; it gets no answer
     * @throws Refusal if it has the secret, but cannot be served
     */
    static HelloMessage read(ByteBuffer message, String secret) {
        MessageDecoder in = new MessageDecoder(MAX_BYTES, buffer -> buffer.put(message));
        if (in.next() != MessageType.HELLO || !Arrays.equals(in.bytes(MAGIC.length), MAGIC)) {
            throw new ProgramException("is not a Waveloom client");
        }
        int version = in.count();
        if (!MessageDigest.isEqual(in.text().getBytes(UTF_8), secret.getBytes(UTF_8))) {
            throw new ProgramException("does not know the secret");
        }
        if (version < 1 || version > MessageType.VERSION) {
            throw new Refusal("the client uses version " + version + " of the protocol, and Waveloom versions 1 to "
                    + MessageType.VERSION + "; use the client that came with this Waveloom");
        }
        HelloMessage hello = new HelloMessage(version, in.text(), in.count(), in.count());
        in.end();
        if (hello.rank >= hello.size || hello.size > MAX_RANKS) {
            throw new Refusal("there is no rank " + hello.rank + " of " + hello.size
                    + ": ranks count from 0, and the maximum number of ranks is " + MAX_RANKS);
        }
        return hello;
    }

    /** Why a client that knows the secret is refused. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;

        Refusal(String reason) {
            super(reason);
        }
    }
}
