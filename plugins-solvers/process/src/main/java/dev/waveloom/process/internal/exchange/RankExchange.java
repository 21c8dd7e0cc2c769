package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.interpolation.Samples;
import dev.waveloom.api.interpolation.Waveform;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Window;
import dev.waveloom.process.internal.wire.MessageDecoder;
import dev.waveloom.process.internal.wire.MessageEncoder;
import dev.waveloom.process.internal.wire.MessageType;
import dev.waveloom.process.internal.wire.SharedMemory.Slot;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/** One rank's side of an iteration: the window that it is sent, and the steps that it answers with. */
final class RankExchange {
    private final int number;
    private final MessageEncoder out;
    private final ProgramMeshes meshes;
    private final List<PortPartition> outputs;
    private final StepCollector steps;
    private final IntFunction<Optional<Slot>> memory;
    private final List<WaveformSender> senders = new ArrayList<>();
    private final List<Optional<Slot>> outputSlots = new ArrayList<>();
    private final Set<String> remeshed = new HashSet<>();
    private double elapsed;
    private double chosenSize;
    private Optional<String> rejection = Optional.empty();

    /** The list of outputs is the session's, and changes when the program remeshes. */
    RankExchange(
            int number,
            MessageEncoder out,
            ProgramMeshes meshes,
            List<PortPartition> inputs,
            List<PortPartition> outputs,
            StepCollector steps,
            IntFunction<Optional<Slot>> memory) {
        this.number = number;
        this.out = out;
        this.meshes = meshes;
        this.outputs = outputs;
        this.steps = steps;
        this.memory = memory;
        inputs.forEach(input -> senders.add(new WaveformSender(senders.size(), input, number, out, memory)));
        outputs.forEach(output -> outputSlots.add(memory.apply(output.count(number))));
    }

    /** Sends the rank a window, which may be a repetition of the previous one. */
    void begin(Window window, List<Waveform> waveforms, boolean repeated) {
        elapsed = 0;
        rejection = Optional.empty();
        remeshed.clear();
        for (int input = 0; input < senders.size(); input++) {
            senders.get(input).begin(waveforms.get(input));
        }
        int flags = DataDeclarations.bits(repeated, !window.isRepeatable(), window.isOpenEnded());
        out.begin(MessageType.WINDOW).integer(flags).real(window.start()).real(window.size());
        for (Waveform waveform : waveforms) {
            Samples samples = waveform.samples();
            out.integer(samples.count() - samples.borrowed());
            for (int k = samples.borrowed(); k < samples.count(); k++) {
                out.real(samples.time(k));
            }
        }
        outputSlots.forEach(slot -> out.integer(slot.map(Slot::number).orElse(0)));
        out.end().flush();
    }

    /** Takes one message, and returns whether it ends the rank's iteration. */
    boolean take(MessageType message, MessageDecoder in, Window window, List<Waveform> waveforms) {
        switch (message) {
            case NEED -> {
                int input = in.below(senders.size(), "an input");
                senders.get(input).send(waveforms.get(input), in.below(WaveformSender.PARTS, "a part"));
                out.flush();
            }
            case MESH -> takeMesh(in);
            case SAMPLE -> takeSample(in);
            case GRADIENT -> takeGradient(in);
            case MAP_WRITE -> takePoints(in);
            case STEP -> {
                double time = in.real();
                if (!(time > elapsed && time < window.size()) || window.isOpenEnded()) {
                    throw in.malformed(time + " is not between the last step and the window's end");
                }
                elapsed = time;
                steps.endStep(number, elapsed, window);
            }
            case DONE -> {
                senders.forEach(sender -> sender.used(in.count()));
                chosenSize = window.isOpenEnded() ? in.real() : window.size();
                if (!(chosenSize > 0 && chosenSize <= window.size())) {
                    throw in.malformed(chosenSize + " is no size for this window");
                }
                steps.endStep(number, window.size(), window);
            }
            case STOP -> window.requestStop(in.text());
            case REJECT -> rejection = Optional.of(in.text());
            default -> throw ProtocolSession.outOfOrder(message);
        }
        return message == MessageType.DONE || message == MessageType.REJECT;
    }

    /** Why the rank rejected this iteration's input, if it did. */
    Optional<String> rejection() {
        return rejection;
    }

    /** The window's size, which for an open-ended one is the rank's choice. */
    double chosenSize() {
        return chosenSize;
    }

    boolean tookSeveralSteps() {
        return elapsed > 0;
    }

    /** The meshes of which it has replaced its part in this iteration. */
    Set<String> remeshed() {
        return remeshed;
    }

    void replaceInput(int input, PortPartition partition) {
        senders.get(input).repartition(partition);
    }

    /** Gives an output whose mesh has changed a slot of its new size. */
    void replaceOutput(int output) {
        int count = outputs.get(output).count(number);
        outputSlots.set(
                output,
                outputSlots
                        .get(output)
                        .filter(slot -> slot.values().capacity() == count)
                        .or(() -> memory.apply(count)));
    }

    void sendFinalValue(int input, double[] values) {
        senders.get(input).sendLast(values);
    }

    private void takeMesh(MessageDecoder in) {
        for (int output = 0; output < outputs.size(); output++) {
            SamplePart part = steps.part(number, output);
            if (part.written || part.gradient != null) {
                throw ProtocolSession.outOfOrder(MessageType.MESH);
            }
        }
        remeshed.add(meshes.takePart(number, in));
    }

    private boolean isRemeshed(int output) {
        return remeshed.contains(outputs.get(output).port().mesh().name());
    }

    /** The number of values that this rank has of an output, on the mesh that it gave last. */
    private int count(int output) {
        Port port = outputs.get(output).port();
        return isRemeshed(output)
                ? meshes.vertices(port.mesh().name(), number) * port.components()
                : outputs.get(output).count(number);
    }

    private void takeSample(MessageDecoder in) {
        int output = in.below(outputs.size(), "an output");
        boolean hasGaps = in.count() > 0;
        int count = count(output);
        Optional<Slot> slot = outputSlots.get(output);
        if (slot.isPresent() && !isRemeshed(output)) {
            PortPartition.Slice target = steps.toFill(number, output);
            slot.get().get(target.values(), target.from());
            out.begin(MessageType.TAKEN).integer(output).end().flush();
        } else {
            outputs.get(output).checkSize(count, in.remaining());
            if (count > 0) {
                PortPartition.Slice target =
                        isRemeshed(output) ? steps.part(number, output).toFill(count) : steps.toFill(number, output);
                in.reals(target.values(), target.from(), count);
            }
        }
        if (hasGaps) {
            steps.warnOfGaps(output);
        }
    }

    private void takeGradient(MessageDecoder in) {
        int output = in.below(outputs.size(), "an output");
        long count = (long) count(output) * outputs.get(output).port().mesh().dimensions();
        outputs.get(output).checkSize(count, in.remaining());
        if (count > 0) {
            steps.part(number, output).gradient = in.reals(count);
        }
    }

    private void takePoints(MessageDecoder in) {
        int output = in.below(outputs.size(), "an output");
        if (!(outputs.get(output) instanceof PortPartition.Regions regions) || regions.vertices(number) == 0) {
            throw in.malformed("the rank sees no vertex of a partner's mesh with that output");
        }
        long points = in.count();
        SamplePart part = steps.part(number, output);
        part.points.add(in.reals(points * regions.port().mesh().dimensions()));
        part.pointValues.add(in.reals(points * regions.port().components()));
    }
}
