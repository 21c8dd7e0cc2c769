package dev.waveloom.process.internal.wire;

import dev.waveloom.launching.internal.ProgramException;
import dev.waveloom.launching.internal.Timeout;
import java.io.Closeable;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Accepts connections on a thread of its own, for the whole run. It admits each rank of the program once, and
 * refuses all other connections; no client can block it.
 */
public final class ConnectionAcceptor implements AutoCloseable {
    /** Beyond this many connections that have not sent HELLO, the oldest is closed. */
    private static final int MAX_PENDING = 512;

    private final Endpoint endpoint;
    private final String participant;
    private final Greeter greeter;
    private final String secret = newSecret();
    private final Selector selector;
    private final Thread thread;
    private final Set<SocketChannel> pending = new LinkedHashSet<>();
    private final SortedMap<Integer, SocketChannel> admitted = new TreeMap<>();
    private int size;
    private int version;
    private @Nullable String refusal;

    /** What the program's side of the run says to ranks that connect. Called on the acceptor's thread. */
    public interface Greeter {
        /** The oldest version of the protocol that serves the case. */
        int minVersion();

        /** Writes the answer to a rank that is admitted. {@code last} says whether all ranks are there now. */
        void welcome(MessageEncoder out, int version, boolean last);
    }

    /** Takes over the endpoint. */
    public ConnectionAcceptor(Endpoint endpoint, String participant, Greeter greeter) throws IOException {
        this.endpoint = endpoint;
        this.participant = participant;
        this.greeter = greeter;
        selector = Selector.open();
        endpoint.channel().configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
        thread = new Thread(this::listen, "waveloom-reception-" + participant);
        thread.setDaemon(true);
        thread.start();
    }

    /** All that a program needs to connect, the secret included. */
    public String address() {
        return endpoint.scheme() + ":" + secret + "@" + endpoint.location();
    }

    /** Waits for all ranks, and gives their channels in rank order. */
    public synchronized List<SocketChannel> awaitRanks(Timeout timeout) {
        while (size == 0 || admitted.size() < size) {
            int before = admitted.size();
            timeout.reset();
            timeout.await(() -> admitsMoreThan(before));
        }
        return List.copyOf(admitted.values());
    }

    /** The version of the protocol that the ranks speak, once one has connected. */
    public synchronized int version() {
        return version;
    }

    /** Why some ranks have not connected, if a reason is known. */
    public synchronized Optional<String> connectionProblem() {
        if (refusal != null) {
            return Optional.of("it was refused: " + refusal);
        }
        return admitted.size() < size
                ? Optional.of("only " + admitted.size() + " of its " + size + " ranks had connected")
                : Optional.empty();
    }

    /** Closes all connections. */
    @Override
    public void close() {
        closeQuietly(selector);
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        closeQuietly(endpoint.channel());
        synchronized (this) {
            admitted.values().forEach(ConnectionAcceptor::closeQuietly);
        }
    }

    @SuppressWarnings("WaitNotInLoop") // Timeout.await is the loop.
    private synchronized boolean admitsMoreThan(int count) throws InterruptedException {
        if (admitted.size() == count) {
            wait(Timeout.POLL_MILLIS);
        }
        return admitted.size() > count;
    }

    private void listen() {
        try {
            while (true) {
                selector.select(this::handle);
            }
        } catch (ClosedSelectorException | IOException e) {
            pending.forEach(ConnectionAcceptor::closeQuietly);
        }
    }

    private void handle(SelectionKey key) {
        if (!(key.channel() instanceof SocketChannel client)) {
            accept();
            return;
        }
        try {
            ByteBuffer message = (ByteBuffer) key.attachment();
            if (readHello(client, message)) {
                key.cancel();
                pending.remove(client);
                answer(client, message.flip());
            }
        } catch (IOException | ProgramException e) {
            drop(client);
        }
    }

    private void accept() {
        try {
            SocketChannel client = endpoint.channel().accept();
            if (client != null) {
                pending.add(client);
                ByteBuffer message = ByteBuffer.allocate(HelloMessage.MAX_BYTES).order(ByteOrder.LITTLE_ENDIAN);
                client.configureBlocking(false)
                        .register(selector, SelectionKey.OP_READ, message.limit(MessageType.HEADER_BYTES));
            }
            if (pending.size() > MAX_PENDING) {
                drop(pending.iterator().next());
            }
        } catch (IOException e) {
            // Out of file descriptors, most likely, and those of pending connections can be freed.
            List.copyOf(pending).forEach(this::drop);
        }
    }

    /** Reads what has come of a first message, and nothing beyond it. Returns whether it is whole. */
    private static boolean readHello(SocketChannel client, ByteBuffer message) throws IOException {
        if (client.read(message) < 0) {
            throw ProgramException.Disconnected.withoutReason();
        }
        if (!message.hasRemaining() && message.limit() == MessageType.HEADER_BYTES) {
            long length = message.getLong(Integer.BYTES);
            if (length <= 0 || length > HelloMessage.MAX_BYTES - MessageType.HEADER_BYTES) {
                throw new ProgramException("is not a Waveloom client");
            }
            message.limit(MessageType.HEADER_BYTES + (int) length);
        }
        return !message.hasRemaining();
    }

    private synchronized void answer(SocketChannel client, ByteBuffer message) throws IOException {
        MessageEncoder out = new MessageEncoder(bytes -> writeAtOnce(client, bytes));
        try {
            HelloMessage hello = HelloMessage.read(message, secret);
            check(hello);
            if (client.supportedOptions().contains(StandardSocketOptions.TCP_NODELAY)) {
                client.setOption(StandardSocketOptions.TCP_NODELAY, true);
                client.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
            }
            greeter.welcome(out, hello.version(), admitted.size() + 1 == hello.size());
            out.flush();
            size = hello.size();
            version = hello.version();
            admitted.put(hello.rank(), client);
            notifyAll();
        } catch (HelloMessage.Refusal e) {
            refusal = String.valueOf(e.getMessage());
            out.begin(MessageType.REFUSED).text(refusal).end().flush();
            drop(client);
        }
    }

    private void check(HelloMessage hello) {
        if (!hello.participant().equals(participant)) {
            throw new HelloMessage.Refusal("the program calls itself '" + hello.participant()
                    + "', but its table in the case" + " is [solvers." + participant + "]; give both the same name");
        }
        if (hello.version() < greeter.minVersion() || (size != 0 && hello.version() != version)) {
            throw new HelloMessage.Refusal("rank " + hello.rank() + " speaks version " + hello.version()
                    + " of the protocol, which does not suit the case or the other ranks; use this Waveloom's client");
        }
        if (size != 0 && hello.size() != size) {
            throw new HelloMessage.Refusal("rank " + hello.rank() + " says that there are " + hello.size()
                    + " ranks, and another said " + size);
        }
        if (admitted.containsKey(hello.rank())) {
            throw new HelloMessage.Refusal("rank " + hello.rank() + " of '" + participant + "' has connected already;"
                    + " each process must give its own rank and the number of ranks");
        }
    }

    private static void writeAtOnce(SocketChannel client, ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                if (client.write(bytes) == 0) {
                    throw new ProgramException("does not read its socket");
                }
            }
        } catch (IOException e) {
            throw ProgramException.Disconnected.withoutReason();
        }
    }

    private void drop(SocketChannel client) {
        pending.remove(client);
        closeQuietly(client);
    }

    private static void closeQuietly(Closeable resource) {
        try {
            resource.close();
        } catch (IOException ignored) {
            // Nothing is lost with a socket that fails to close.
        }
    }

    private static String newSecret() {
        byte[] bytes = new byte[16];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
