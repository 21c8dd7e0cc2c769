package dev.waveloom.process.internal.wire;

import dev.waveloom.launching.internal.ProgramException;
import dev.waveloom.launching.internal.Timeout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * The connections to a program's ranks, served by one thread that never waits beyond its {@link Timeout}. No wait costs
 * more for there being more ranks: each stays registered for reading, and a wait for one rank has a selector of its own.
 */
public final class RankConnections implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Timeout timeout;
    private final Selector anyRank;
    private final Selector oneRank;
    private final Deque<ByteBuffer> spareBuffers = new ArrayDeque<>();
    private final List<Connection> connections = new ArrayList<>();

    /** The channels are in rank order, do not block, and are closed by the caller. */
    public RankConnections(List<SocketChannel> channels, Timeout timeout) {
        this.timeout = timeout;
        try {
            anyRank = Selector.open();
            oneRank = Selector.open();
            for (SocketChannel channel : channels) {
                connections.add(new Connection(channel, connections.size()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int ranks() {
        return connections.size();
    }

    public MessageDecoder from(int rank) {
        return connections.get(rank).decoder;
    }

    public MessageEncoder to(int rank) {
        return connections.get(rank).encoder;
    }

    /**
     * Lets a reader take one message at a time from whichever rank has sent one, until it has returned true for each.
     * No rank waits for another here, since that other may be waiting for it in a collective call.
     */
    public void serve(IntPredicate reader) {
        boolean[] finished = new boolean[ranks()];
        List<Integer> ready = new ArrayList<>();
        for (int rank = 0; rank < ranks(); rank++) {
            connections.get(rank).amongAll.interestOps(SelectionKey.OP_READ);
            if (from(rank).hasBuffered()) {
                ready.add(rank);
            }
        }
        for (int open = ranks(); open > 0; ready.clear()) {
            if (ready.isEmpty()) {
                select(anyRank, key -> ready.add((Integer) key.attachment()));
            }
            for (int rank : ready) {
                if (finished[rank]) {
                    // It has sent more, or hung up. That is for the next call.
                    connections.get(rank).amongAll.interestOps(0);
                    continue;
                }
                do {
                    finished[rank] = reader.test(rank);
                } while (!finished[rank] && from(rank).hasBuffered());
                open -= finished[rank] ? 1 : 0;
            }
        }
    }

    @Override
    public void close() {
        try (oneRank) {
            anyRank.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void select(Selector selector, Consumer<SelectionKey> ready) {
        timeout.await(() -> {
            try {
                return selector.select(ready, Timeout.POLL_MILLIS) > 0;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private final class Connection {
        final SocketChannel channel;
        final SelectionKey amongAll;
        final SelectionKey alone;
        final MessageDecoder decoder = new MessageDecoder(BUFFER_BYTES, this::read);
        final MessageEncoder encoder = new MessageEncoder(this::write, spareBuffers);

        Connection(SocketChannel channel, int rank) throws IOException {
            this.channel = channel;
            this.amongAll = channel.register(anyRank, 0, rank);
            this.alone = channel.register(oneRank, 0);
        }

        private void read(ByteBuffer buffer) {
            try {
                int count;
                while ((count = channel.read(buffer)) == 0) {
                    awaitThisRank(SelectionKey.OP_READ);
                }
                if (count < 0) {
                    throw disconnected();
                }
                timeout.reset();
            } catch (IOException e) {
                throw disconnected();
            }
        }

        private void write(ByteBuffer buffer) {
            try {
                while (buffer.hasRemaining()) {
                    timeout.reset();
                    if (channel.write(buffer) == 0) {
                        awaitThisRank(SelectionKey.OP_WRITE);
                    }
                }
            } catch (IOException e) {
                throw disconnected();
            }
        }

        private ProgramException disconnected() {
            String where = "";
            try {
                if (channel.getRemoteAddress() instanceof InetSocketAddress peer
                        && !peer.getAddress().isLoopbackAddress()) {
                    where = " on " + peer.getHostName();
                }
            } catch (IOException e) {
                // The rank's number has to do.
            }
            return ProgramException.Disconnected.at(
                    ranks() == 1 && where.isEmpty() ? "" : "rank " + connections.indexOf(this) + where);
        }

        /** Waits in the middle of a message, which its rank sends or takes without a pause. */
        private void awaitThisRank(int operation) {
            alone.interestOps(operation);
            try {
                select(oneRank, key -> {});
            } finally {
                alone.interestOps(0);
            }
        }
    }
}
