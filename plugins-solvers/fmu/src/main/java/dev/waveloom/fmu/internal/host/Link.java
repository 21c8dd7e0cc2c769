package dev.waveloom.fmu.internal.host;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/** Sends objects between Waveloom and an FMU's process. Both run the same jar, so this is no stored format. */
final class Link {
    private static final ObjectInputFilter OWN_TYPES =
            ObjectInputFilter.Config.createFilter("dev.waveloom.fmu.internal.**;java.lang.*;java.util.*;!*");

    private final ObjectOutputStream out;
    private final ObjectInputStream in;

    Link(SocketChannel channel) throws IOException {
        out = new ObjectOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel)));
        out.flush();
        in = new ObjectInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
        in.setObjectInputFilter(OWN_TYPES);
    }

    void send(@Nullable Object message) throws IOException {
        out.reset();
        out.writeObject(message);
        out.flush();
    }

    @Nullable
    Object receive() throws IOException {
        try {
            return in.readObject();
        } catch (ClassNotFoundException e) {
            throw new IOException(e);
        }
    }
}
