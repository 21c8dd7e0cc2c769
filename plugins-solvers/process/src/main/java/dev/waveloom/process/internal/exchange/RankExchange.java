package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.interpolation.Samples;
import dev.waveloom.api.interpolation.Waveform;
import dev.waveloom.api.solver.Window;
import dev.waveloom.process.internal.wire.MessageDecoder;
import dev.waveloom.process.internal.wire.MessageEncoder;
import dev.waveloom.process.internal.wire.MessageType;
import dev.waveloom.process.internal.wire.SharedMemory.Slot;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** One rank's side of an iteration: the window that it is sent, and the steps that it answers with. */
final class RankExchange {
    private static final int REPEATED = 1;
    private static final int NOT_REPEATABLE = 2;

    private final int number;
    private final MessageEncoder out;
    private final List<PortPartition> outputs;
    private final StepCollector steps;
    private final List<WaveformSender> senders;
    private final List<Optional<Slot>> outputSlots;
    private double elapsed;
    private Optional<String> rejection = Optional.empty();

    RankExchange(
            int number,
            MessageEncoder out,
            List<PortPartition> inputs,
            List<PortPartition> outputs,
            StepCollector steps,
            IntFunction<Optional<Slot>> memory) {
        this.number = number;
        this.out = out;
        this.outputs = outputs;
        this.steps = steps;
        this.senders = IntStream.range(0, inputs.size())
                .mapToObj(input -> new WaveformSender(input, inputs.get(input), number, out, memory))
                .toList();
        this.outputSlots = outputs.stream()
                .map(output -> memory.apply(output.count(number)))
                .toList();
    }

    /** Sends the rank a window, which may be a repetition of the previous one. */
    void begin(Window window, List<Waveform> waveforms, boolean repeated) {
        elapsed = 0;
        rejection = Optional.empty();
        for (int input = 0; input < senders.size(); input++) {
            senders.get(input).begin(waveforms.get(input));
        }
        int flags = (repeated ? REPEATED : 0) | (window.isRepeatable() ? 0 : NOT_REPEATABLE);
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
            case SAMPLE -> takeSample(in);
            case STEP -> {
                double time = in.real();
                if (!(time > elapsed && time < window.size())) {
                    throw in.malformed(time + " is not between the last step and the window's end");
                }
                elapsed = time;
                steps.endStep(number, elapsed, window);
            }
            case DONE -> {
                senders.forEach(sender -> sender.used(in.count()));
                steps.endStep(number, window.size(), window);
            }
            case REJECT -> rejection = Optional.of(in.text());
            default -> throw ProtocolSession.outOfOrder(message);
        }
        return message == MessageType.DONE || message == MessageType.REJECT;
    }

    /** Why the rank rejected this iteration's input, if it did. */
    Optional<String> rejection() {
        return rejection;
    }

    private void takeSample(MessageDecoder in) {
        int output = in.below(outputs.size(), "an output");
        boolean hasGaps = in.count() > 0;
        PortPartition partition = outputs.get(output);
        Optional<Slot> slot = outputSlots.get(output);
        if (slot.isPresent()) {
            slot.get().values().get(0, steps.sample(number, output), partition.from(number), partition.count(number));
            out.begin(MessageType.TAKEN).integer(output).end().flush();
        } else {
            partition.checkSize(number, in.remaining());
            if (partition.count(number) > 0) {
                in.reals(steps.sample(number, output), partition.from(number), partition.count(number));
            }
        }
        if (hasGaps) {
            steps.warnOfGaps(output);
        }
    }
}
