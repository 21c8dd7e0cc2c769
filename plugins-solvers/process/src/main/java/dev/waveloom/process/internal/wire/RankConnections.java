package dev.waveloom.process.internal.wire;

import dev.waveloom.launching.internal.ProgramException;
import dev.waveloom.launching.internal.Timeout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** The connections to a program's ranks, served by one thread that never waits beyond its {@link Timeout}. */
public final class RankConnections implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Timeout timeout;
    private final Selector selector;
    private final List<Connection> connections = new ArrayList<>();

    /** The channels are in rank order, do not block, and are closed by the caller. */
    public RankConnections(List<SocketChannel> channels, Timeout timeout) {
        this.timeout = timeout;
        try {
            selector = Selector.open();
            for (SocketChannel channel : channels) {
                connections.add(new Connection(channel, channel.register(selector, 0, connections.size())));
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
        int open = ranks();
        while (open > 0) {
            for (int rank : readableRanks(finished)) {
                do {
                    finished[rank] = reader.test(rank);
                } while (!finished[rank] && from(rank).hasBuffered());
                open -= finished[rank] ? 1 : 0;
            }
        }
    }

    @Override
    public void close() {
        try {
            selector.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Integer> readableRanks(boolean[] finished) {
        List<Integer> readableRanks = new ArrayList<>();
        for (int rank = 0; rank < ranks(); rank++) {
            connections.get(rank).key.interestOps(finished[rank] ? 0 : SelectionKey.OP_READ);
            if (!finished[rank] && from(rank).hasBuffered()) {
                readableRanks.add(rank);
            }
        }
        if (readableRanks.isEmpty()) {
            select();
            selector.selectedKeys().forEach(key -> readableRanks.add((Integer) key.attachment()));
        }
        return readableRanks;
    }

    private void select() {
        selector.selectedKeys().clear();
        timeout.await(() -> {
            try {
                return selector.select(Timeout.POLL_MILLIS) > 0;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private final class Connection {
        final SocketChannel channel;
        final SelectionKey key;
        final MessageDecoder decoder = new MessageDecoder(BUFFER_BYTES, this::read);
        final MessageEncoder encoder = new MessageEncoder(this::write);

        Connection(SocketChannel channel, SelectionKey key) {
            this.channel = channel;
            this.key = key;
        }

        private void read(ByteBuffer buffer) {
            try {
                int count;
                while ((count = channel.read(buffer)) == 0) {
                    awaitThisRank(SelectionKey.OP_READ);
                }
                if (count < 0) {
                    throw ProgramException.Disconnected.withoutReason();
                }
                timeout.reset();
            } catch (IOException e) {
                throw ProgramException.Disconnected.withoutReason();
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
                throw ProgramException.Disconnected.withoutReason();
            }
        }

        /** Waits in the middle of a message, which its rank sends or takes without a pause. */
        private void awaitThisRank(int operation) {
            connections.forEach(connection -> connection.key.interestOps(connection == this ? operation : 0));
            select();
        }
    }
}
