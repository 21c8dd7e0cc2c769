package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.Context;
import dev.waveloom.api.interpolation.Waveform;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import dev.waveloom.process.internal.wire.MessageDecoder;
import dev.waveloom.process.internal.wire.MessageType;
import dev.waveloom.process.internal.wire.ProgramException;
import dev.waveloom.process.internal.wire.RankConnections;
import dev.waveloom.process.internal.wire.SharedMemory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The protocol from the meshes to the end. Between two calls every rank waits for Waveloom's next message, which also
 * tells it whether its last iteration was accepted. Any call may throw a {@link ProgramException}.
 */
public final class ProtocolSession {
    private static final int MAX_METRICS = 10_000;

    private final RankConnections connections;
    private final Context context;
    private final List<PortPartition> inputs;
    private final List<PortPartition> outputs;
    private final boolean restartable;
    private final StepCollector steps;
    private final List<RankExchange> ranks = new ArrayList<>();
    private final Map<Port, double[]> startValues = new LinkedHashMap<>();

    /** The lowest rank that has reported each metric. Its values are the ones reported. */
    private final Map<String, Integer> reporters = new HashMap<>();

    /** Waits until every rank has initialized. */
    public ProtocolSession(
            DataDeclarations declarations, RankConnections connections, SharedMemory memory, Context context) {
        this.connections = connections;
        this.context = context;
        RankInitialization initialization = new RankInitialization(declarations, connections.ranks());
        receiveAll(initialization::take);
        inputs = declarations.inputs.stream().map(initialization::partitionOf).toList();
        outputs = declarations.outputs.stream().map(initialization::partitionOf).toList();
        restartable = initialization.canRestart();
        steps = new StepCollector(outputs, connections.ranks(), context::warn);
        for (int output = 0; output < outputs.size(); output++) {
            PortPartition partition = outputs.get(output);
            initialization.startValue(output, partition).ifPresent(values -> startValues.put(partition.port(), values));
        }
        for (int rank = 0; rank < connections.ranks(); rank++) {
            boolean shares = initialization.sharesMemory(rank);
            ranks.add(new RankExchange(
                    rank,
                    connections.to(rank),
                    inputs,
                    outputs,
                    steps,
                    values -> shares ? memory.allocate(values) : Optional.empty()));
        }
    }

    public List<Port> ports() {
        return Stream.concat(inputs.stream(), outputs.stream())
                .map(PortPartition::port)
                .toList();
    }

    /** Whether every rank can save and load its state. */
    public boolean canRestart() {
        return restartable;
    }

    /** Hands over the start values, once. */
    public void startValues(StartValues values) {
        startValues.forEach(values::write);
        startValues.clear();
    }

    /** Runs one iteration, and returns the program's reason if it rejected the input. */
    public Optional<String> iterate(Window window, boolean repeated) {
        List<Waveform> waveforms =
                inputs.stream().map(input -> window.waveform(input.port())).toList();
        steps.reset();
        ranks.forEach(rank -> rank.begin(window, waveforms, repeated));
        receiveAll((rank, message, in) -> ranks.get(rank).take(message, in, window, waveforms));
        return ranks.stream().flatMap(rank -> rank.rejection().stream()).findFirst();
    }

    /** Each rank's state after the window that has just been accepted. */
    public List<byte[]> save() {
        List<byte[]> states = new ArrayList<>(Collections.nCopies(ranks.size(), new byte[0]));
        broadcast(MessageType.SAVE);
        receiveAll((rank, message, in) -> {
            if (message != MessageType.STATE) {
                throw outOfOrder(message);
            }
            states.set(rank, in.bytes(in.remaining()));
            return true;
        });
        return states;
    }

    public void load(List<byte[]> states) {
        if (states.size() != ranks.size()) {
            throw new ProgramException(
                    "has " + ranks.size() + " ranks, but had " + states.size() + " when its state was saved");
        }
        for (int rank = 0; rank < ranks.size(); rank++) {
            byte[] state = states.get(rank);
            connections
                    .to(rank)
                    .begin(MessageType.LOAD)
                    .end(state.length)
                    .bulk(state)
                    .flush();
        }
    }

    /** Says that the coupling is over, and takes the last metrics. A rank may disconnect without sending BYE. */
    public void finish() {
        broadcast(MessageType.FINISH);
        List<String> errors = new ArrayList<>();
        try {
            connections.serve(rank -> takeFinalMessage(rank, errors));
        } catch (ProgramException.Disconnected ignored) {
            // The program has ended, and something that it started holds its socket. Its exit status decides.
        }
        if (!errors.isEmpty()) {
            throw new ProgramException.Disconnected(errors.get(0));
        }
    }

    static ProgramException outOfOrder(MessageType message) {
        return new ProgramException("sent a " + message + " message out of order");
    }

    private boolean takeFinalMessage(int rank, List<String> errors) {
        MessageDecoder in = connections.from(rank);
        try {
            MessageType message = in.next();
            switch (message) {
                case METRIC -> takeMetric(rank, in);
                case BYE -> error(rank, in).ifPresent(errors::add);
                default -> throw outOfOrder(message);
            }
            in.end();
            return message == MessageType.BYE;
        } catch (ProgramException.Disconnected e) {
            return true;
        }
    }

    private void broadcast(MessageType message) {
        IntStream.range(0, connections.ranks())
                .forEach(rank -> connections.to(rank).begin(message).end().flush());
    }

    /** Passes messages to a handler until it has had each rank's last. METRIC and BYE may come at any time. */
    private void receiveAll(MessageHandler handler) {
        connections.serve(rank -> {
            MessageDecoder in = connections.from(rank);
            MessageType message = in.next();
            boolean last = false;
            switch (message) {
                case METRIC -> takeMetric(rank, in);
                case BYE ->
                    throw new ProgramException.Disconnected(error(rank, in).orElse("called finalize" + onRank(rank)));
                default -> last = handler.take(rank, message, in);
            }
            in.end();
            return last;
        });
    }

    private Optional<String> error(int rank, MessageDecoder in) {
        String error = in.text();
        return error.isEmpty() ? Optional.empty() : Optional.of("failed" + onRank(rank) + " (" + error + ")");
    }

    private String onRank(int rank) {
        return connections.ranks() > 1 ? " on rank " + rank : "";
    }

    private void takeMetric(int rank, MessageDecoder in) {
        String name = in.text();
        double value = in.real();
        if (reporters.merge(name, rank, Math::min) == rank) {
            context.metric(name, value);
        }
        if (reporters.size() > MAX_METRICS) {
            throw new ProgramException("reported more than " + MAX_METRICS + " different metrics");
        }
    }

    private interface MessageHandler {
        boolean take(int rank, MessageType message, MessageDecoder in);
    }
}
