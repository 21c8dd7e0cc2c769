package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.interpolation.Waveform;
import dev.waveloom.api.solver.FinalValues;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverLeftException;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import dev.waveloom.launching.internal.ProgramException;
import dev.waveloom.process.internal.wire.MessageDecoder;
import dev.waveloom.process.internal.wire.MessageType;
import dev.waveloom.process.internal.wire.RankConnections;
import dev.waveloom.process.internal.wire.SharedMemory;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The protocol from the meshes to the end. Between two calls every rank waits for Waveloom's next message, which also
 * tells it whether its last iteration was accepted. Any call may throw a {@link ProgramException}.
 */
public final class ProtocolSession {
    private static final int MAX_METRICS = 10_000;

    private final DataDeclarations declarations;
    private final RankConnections connections;
    private final int version;
    private final SharedMemory memory;
    private final SolverContext context;
    private final ProgramMeshes meshes;
    private final RankInitialization initialization;
    private final JustInTimeMappings mappings;
    private final List<PortPartition> inputs = new ArrayList<>();
    private final List<PortPartition> outputs = new ArrayList<>();
    private final List<RankExchange> ranks = new ArrayList<>();
    private @Nullable StepCollector steps;

    /** The lowest rank that has reported each metric. Its values are the ones reported. */
    private final Map<String, Integer> reporters = new HashMap<>();

    /** Waits until every rank has initialized. */
    public ProtocolSession(
            DataDeclarations declarations,
            RankConnections connections,
            int version,
            SharedMemory memory,
            SolverContext context) {
        this.declarations = declarations;
        this.connections = connections;
        this.version = version;
        this.memory = memory;
        this.context = context;
        meshes = new ProgramMeshes(declarations, context, connections.ranks());
        mappings = new JustInTimeMappings(declarations);
        initialization = new RankInitialization(declarations, meshes, connections.ranks(), version);
        receiveFromAll(initialization::take);
    }

    /** The program's own meshes. */
    public List<Mesh> meshes() {
        return meshes.own();
    }

    /** The program's working directory, or empty if it did not say. */
    public String directory() {
        return initialization.directory();
    }

    /** Creates the ports, once the partners' meshes are known. */
    public List<Port> ports() {
        declarations.inputs.forEach(data -> inputs.add(meshes.partitionOf(data)));
        declarations.outputs.forEach(data -> outputs.add(meshes.partitionOf(data)));
        steps = new StepCollector(outputs, connections.ranks(), mappings, context::warn);
        for (int rank = 0; rank < connections.ranks(); rank++) {
            boolean shares = initialization.sharesMemory(rank);
            meshes.sendRegions(rank, connections.to(rank));
            ranks.add(new RankExchange(
                    rank,
                    connections.to(rank),
                    meshes,
                    inputs,
                    outputs,
                    steps,
                    values -> shares ? memory.allocate(values) : Optional.empty()));
        }
        return Stream.concat(inputs.stream(), outputs.stream())
                .map(PortPartition::port)
                .toList();
    }

    /** Whether every rank can save and load its state. */
    public boolean canRestart() {
        return initialization.canRestart();
    }

    /** Hands over the start values, once. */
    public void startValues(StartValues values) {
        initialization.startValues(outputs, values);
    }

    /**
     * Runs one iteration, and returns the program's reason if it rejected the input.
     *
     * @throws SolverLeftException if all ranks finalize in its place
     */
    public Optional<String> iterate(Window window, boolean repeated) {
        if (window.isOpenEnded() && version == 1) {
            throw new ProgramException("cannot choose the windows, since its client speaks version 1 of the protocol;"
                    + " build it with this Waveloom's client");
        }
        StepCollector collector = Objects.requireNonNull(steps, "the ports have not been asked for");
        List<Waveform> waveforms =
                inputs.stream().map(input -> window.waveform(input.port())).toList();
        collector.reset();
        mappings.reset();
        ranks.forEach(rank -> rank.begin(window, waveforms, repeated));
        BitSet left = receive(true, (rank, message, in) -> {
            if (message == MessageType.MAP_READ) {
                mappings.read(in, connections.to(rank), inputs, window::read);
                return false;
            }
            if (message == MessageType.MESH && version == 1) {
                throw outOfOrder(message);
            }
            return ranks.get(rank).take(message, in, window, waveforms);
        });
        if (left.cardinality() == ranks.size()) {
            throw new SolverLeftException("the program called finalize");
        } else if (!left.isEmpty()) {
            throw finalized(left.nextSetBit(0));
        }
        remesh(window);
        Optional<String> rejection =
                ranks.stream().flatMap(rank -> rank.rejection().stream()).findFirst();
        if (rejection.isEmpty()) {
            if (window.isOpenEnded()) {
                window.endAt(chosenEnd(window));
            }
            collector.endWindow(window);
        }
        return rejection;
    }

    /** Each rank's state after the window that has just been accepted. */
    public List<byte[]> save() {
        List<byte[]> states = new ArrayList<>(Collections.nCopies(ranks.size(), new byte[0]));
        broadcast(MessageType.SAVE);
        receiveFromAll((rank, message, in) -> {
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

    /**
     * Says that the coupling is over, with the inputs' last values if there are any, and takes the last metrics. A rank
     * may disconnect without sending BYE.
     */
    public void finish(Optional<FinalValues> values) {
        for (int input = 0; version > 1 && values.isPresent() && input < inputs.size(); input++) {
            double[] last = new double[inputs.get(input).port().size()];
            values.get().read(inputs.get(input).port(), last);
            for (RankExchange rank : ranks) {
                rank.sendFinalValue(input, last);
            }
        }
        mappings.reset();
        broadcast(MessageType.FINISH);
        JustInTimeMappings.Source source = (port, time, last) ->
                values.orElseThrow(() -> outOfOrder(MessageType.MAP_READ)).read(port, last);
        List<String> errors = new ArrayList<>();
        try {
            connections.serve(rank -> takeFinalMessage(rank, source, errors));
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

    /** Replaces the ports on the meshes of which some rank has sent a new part. */
    private void remesh(Window window) {
        Set<String> changed =
                ranks.stream().flatMap(rank -> rank.remeshed().stream()).collect(Collectors.toSet());
        if (changed.isEmpty()) {
            return;
        }
        if (ranks.stream().anyMatch(RankExchange::tookSeveralSteps)) {
            throw new ProgramException("changed a mesh in a window that it did not cross in one step");
        }
        for (int input = 0; input < inputs.size(); input++) {
            if (replace(inputs, input, declarations.inputs.get(input), changed, window)) {
                for (RankExchange rank : ranks) {
                    rank.replaceInput(input, inputs.get(input));
                }
            }
        }
        for (int output = 0; output < outputs.size(); output++) {
            if (replace(outputs, output, declarations.outputs.get(output), changed, window)) {
                for (RankExchange rank : ranks) {
                    rank.replaceOutput(output);
                }
            }
        }
    }

    private boolean replace(
            List<PortPartition> list, int index, DataDeclaration data, Set<String> changed, Window window) {
        Port old = list.get(index).port();
        if (!changed.contains(old.mesh().name())) {
            return false;
        }
        list.set(index, meshes.partitionOf(data));
        window.remesh(old, list.get(index).port());
        return true;
    }

    private double chosenEnd(Window window) {
        DoubleSummaryStatistics sizes =
                ranks.stream().mapToDouble(RankExchange::chosenSize).summaryStatistics();
        if (sizes.getMax() - sizes.getMin() > StepCollector.ROUND_OFF * sizes.getMin()) {
            throw new ProgramException(
                    "took different steps on its ranks: " + sizes.getMin() + " and " + sizes.getMax());
        }
        return sizes.getMin() == window.size() ? window.end() : Math.min(window.end(), window.start() + sizes.getMin());
    }

    private boolean takeFinalMessage(int rank, JustInTimeMappings.Source source, List<String> errors) {
        MessageDecoder in = connections.from(rank);
        try {
            MessageType message = in.next().in(version);
            switch (message) {
                case METRIC -> takeMetric(rank, in);
                case MAP_READ -> mappings.read(in, connections.to(rank), inputs, source);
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

    private void receiveFromAll(MessageHandler handler) {
        receive(false, handler);
    }

    /**
     * Passes messages to a handler until it has had each rank's last, and returns the ranks that left without an error,
     * if they may. METRIC and BYE can come at any time.
     */
    private BitSet receive(boolean mayLeave, MessageHandler handler) {
        BitSet left = new BitSet();
        connections.serve(rank -> {
            MessageDecoder in = connections.from(rank);
            MessageType message = in.next().in(version);
            boolean last = false;
            switch (message) {
                case METRIC -> takeMetric(rank, in);
                case BYE -> {
                    Optional<String> error = error(rank, in);
                    if (error.isPresent() || !mayLeave) {
                        throw error.map(ProgramException.Disconnected::new).orElse(finalized(rank));
                    }
                    left.set(rank);
                    last = true;
                }
                default -> last = handler.take(rank, message, in);
            }
            in.end();
            return last;
        });
        return left;
    }

    private ProgramException.Disconnected finalized(int rank) {
        return new ProgramException.Disconnected("called finalize" + onRank(rank));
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
