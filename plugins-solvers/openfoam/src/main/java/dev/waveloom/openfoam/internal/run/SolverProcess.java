package dev.waveloom.openfoam.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.waveloom.api.PluginException;
import dev.waveloom.launching.internal.ChildProcess;
import dev.waveloom.launching.internal.ExitStatus;
import dev.waveloom.launching.internal.PrivateFolder;
import dev.waveloom.launching.internal.ProgramException;
import dev.waveloom.launching.internal.Timeout;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One start of OpenFOAM's solver, with the socket to its function object. */
public final class SolverProcess implements AutoCloseable {
    /** A message from the function object. */
    public record Message(MessageType type, double[] values, String text) {}

    private static final List<MessageType> TYPES = List.of(MessageType.values());
    private static final int HEADER_BYTES = 3 * Integer.BYTES;
    private static final long EXIT_WAIT_MILLIS = 5000;

    private final PrivateFolder folder;
    private final Selector selector;
    private final ChildProcess process;
    private final Timeout timeout;
    private @Nullable SocketChannel channel;

    /** Starts the solver, and waits until it has connected. */
    SolverProcess(CaseCopy copy, List<String> command, double timeoutSeconds) throws IOException {
        folder = PrivateFolder.create();
        selector = Selector.open();
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(CaseCopy.socket(folder))).configureBlocking(false);
            server.register(selector, SelectionKey.OP_ACCEPT);
            process = copy.launch(command, folder);
            timeout = new Timeout(timeoutSeconds, process::isAlive);
            connect(server);
        } catch (IOException | RuntimeException e) {
            selector.close();
            folder.close();
            throw e;
        }
    }

    public void send(MessageType type, double... values) {
        ByteBuffer buffer = allocate(HEADER_BYTES + values.length * Double.BYTES);
        buffer.putInt(TYPES.indexOf(type))
                .putInt(values.length)
                .putInt(0)
                .asDoubleBuffer()
                .put(values);
        transfer(buffer.clear(), SelectionKey.OP_WRITE);
    }

    public Message ask(MessageType type, double... values) {
        send(type, values);
        ByteBuffer header = transfer(allocate(HEADER_BYTES), SelectionKey.OP_READ);
        MessageType answer = TYPES.get(header.getInt());
        double[] numbers = new double[header.getInt()];
        transfer(allocate(numbers.length * Double.BYTES), SelectionKey.OP_READ)
                .asDoubleBuffer()
                .get(numbers);
        return new Message(
                answer,
                numbers,
                new String(
                        transfer(allocate(header.getInt()), SelectionKey.OP_READ)
                                .array(),
                        UTF_8));
    }

    /** Sends a last message, and waits until the solver has closed its files. */
    void end(MessageType type) {
        send(type);
        timeout.await(() -> process.awaitExit(Timeout.POLL_MILLIS));
    }

    /** How the solver ended, once it has disconnected. */
    public Optional<ExitStatus> exit() {
        try {
            process.awaitExit(EXIT_WAIT_MILLIS);
            return process.exit();
        } catch (InterruptedException e) {
            throw Timeout.interrupted();
        }
    }

    public String logTail() {
        return process.logTail();
    }

    /** Completes a sentence that starts with the solver's name. */
    public String describe(ProgramException fault) {
        Optional<ExitStatus> exit = fault instanceof ProgramException.Disconnected ? exit() : Optional.empty();
        return exit.map(ExitStatus::describe).orElse(String.valueOf(fault.getMessage())) + logTail();
    }

    @Override
    public void close() {
        try (selector) {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException e) {
            // The processes are ended below all the same.
        }
        process.stop();
        folder.close();
    }

    private void connect(ServerSocketChannel server) throws IOException {
        try {
            timeout.await(this::isReady);
            channel = server.accept();
            requireNonNull(server.keyFor(selector)).cancel();
            channel.configureBlocking(false);
        } catch (ProgramException fault) {
            PluginException failure = new PluginException("before its first step, OpenFOAM " + describe(fault), fault);
            close();
            throw failure;
        } catch (IOException | PluginException e) {
            close();
            throw e;
        }
    }

    private ByteBuffer transfer(ByteBuffer buffer, int operation) {
        SocketChannel socket = requireNonNull(channel);
        timeout.reset();
        try {
            socket.register(selector, operation);
            while (buffer.hasRemaining()) {
                int done = operation == SelectionKey.OP_READ ? socket.read(buffer) : socket.write(buffer);
                if (done < 0) {
                    throw ProgramException.Disconnected.withoutReason();
                } else if (done == 0) {
                    timeout.await(this::isReady);
                }
            }
        } catch (IOException e) {
            throw ProgramException.Disconnected.withoutReason();
        }
        return buffer.flip();
    }

    private boolean isReady() {
        try {
            return selector.select(any -> {}, Timeout.POLL_MILLIS) > 0;
        } catch (IOException e) {
            throw ProgramException.Disconnected.withoutReason();
        }
    }

    private static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    }
}
