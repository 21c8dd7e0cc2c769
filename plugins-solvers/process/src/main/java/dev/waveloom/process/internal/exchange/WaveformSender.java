package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import dev.waveloom.api.interpolation.Waveform;
import dev.waveloom.process.internal.wire.MessageEncoder;
import dev.waveloom.process.internal.wire.MessageType;
import dev.waveloom.process.internal.wire.SharedMemory.Slot;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Passes one input's waveform to one rank, which evaluates it there. A waveform has four parts. Those that the rank
 * used in the last iteration are sent ahead and the others when it asks, so a program that reads only at samples costs
 * no spline, and one that reads only between them no copy of the samples.
 */
final class WaveformSender {
    static final int PARTS = 4;

    private static final int FIRST = 0;
    private static final int INNER = 1;
    private static final int LAST = 2;
    private static final int SPLINE = 3;

    /** Samples with fewer values than this in all cost less than the round trip of asking for them. */
    private static final int MAX_EAGER_VALUES = 4096;

    private final int index;
    private final int rank;
    private final MessageEncoder out;
    private final IntFunction<Optional<Slot>> memory;
    private final List<Slot> slots = new ArrayList<>();

    /** The vectors that are in slots in this iteration. A spline's coefficient is often a sample as well. */
    private final IdentityHashMap<double[], Slot> placed = new IdentityHashMap<>();

    private PortPartition partition;
    private int count;
    private int used;
    private int sampleCount;

    /** {@code memory} gives a slot for so many values, where that is possible and pays. */
    WaveformSender(
            int index, PortPartition partition, int rank, MessageEncoder out, IntFunction<Optional<Slot>> memory) {
        this.index = index;
        this.rank = rank;
        this.partition = partition;
        this.count = partition.count(rank);
        this.out = out;
        this.memory = memory;
    }

    /** Sends the parts that the rank is likely to read. The last sample always goes, for reads after the run's end. */
    void begin(Waveform waveform) {
        placed.clear();
        boolean small = (long) count * waveform.samples().count() < MAX_EAGER_VALUES;
        if (!small && waveform.samples().count() != sampleCount) {
            // Reads may fall on the new samples, and a spline that is built once keeps its memory for the whole run.
            used &= ~(1 << SPLINE);
        }
        sampleCount = waveform.samples().count();
        for (int part = 0; part < PARTS; part++) {
            if (part == LAST || (used & (1 << part)) != 0 || (small && part != SPLINE)) {
                send(waveform, part);
            }
        }
    }

    /** Sends a value after the last window, as the part that holds the last sample. */
    void sendLast(double[] values) {
        placed.clear();
        out.begin(MessageType.PART).integer(index).integer(LAST);
        vectors(k -> values, 0, 1);
    }

    /** Follows the input to a new mesh. A slot holds vectors of one size. */
    void repartition(PortPartition replacement) {
        if (replacement.count(rank) != count) {
            slots.clear();
        }
        partition = replacement;
        count = replacement.count(rank);
    }

    /** Notes which parts the rank has read, a bit for each. */
    void used(int parts) {
        used = parts;
    }

    void send(Waveform waveform, int part) {
        out.begin(MessageType.PART).integer(index).integer(part);
        Samples samples = waveform.samples();
        int first = samples.borrowed();
        int last = samples.count() - 1;
        switch (part) {
            case FIRST -> vectors(samples::values, first, first + 1);
            case INNER -> vectors(samples::values, first + 1, last);
            case LAST -> vectors(samples::values, last, last + 1);
            default -> spline(waveform.polynomial());
        }
    }

    private void spline(PiecewisePolynomial spline) {
        double[] knots = spline.knots();
        out.integer(spline.degree()).integer(knots.length);
        for (double knot : knots) {
            out.real(knot);
        }
        vectors(spline::coefficient, 0, spline.count());
    }

    private void vectors(IntFunction<double[]> source, int begin, int end) {
        List<double[]> vectors = new ArrayList<>();
        int fresh = 0;
        for (int k = begin; k < end; k++) {
            double[] vector = source.apply(k);
            vectors.add(vector);
            fresh += placed.containsKey(vector) ? 0 : 1;
        }
        boolean shared = !vectors.isEmpty() && reserve(placed.size() + fresh);
        out.integer(vectors.size()).integer(shared ? 1 : 0);
        if (shared) {
            vectors.forEach(vector -> out.integer(place(vector).number()));
            out.end();
        } else {
            out.end((long) vectors.size() * count * Double.BYTES);
            for (double[] vector : vectors) {
                PortPartition.Slice slice = partition.slice(rank, vector);
                out.bulk(slice.values(), slice.from(), count);
            }
        }
    }

    private boolean reserve(int wanted) {
        while (slots.size() < wanted) {
            Optional<Slot> slot = memory.apply(count);
            if (slot.isEmpty()) {
                return false;
            }
            slots.add(slot.get());
        }
        return true;
    }

    private Slot place(double[] vector) {
        Slot slot = placed.get(vector);
        if (slot == null) {
            slot = slots.get(placed.size());
            PortPartition.Slice slice = partition.slice(rank, vector);
            slot.put(slice.values(), slice.from());
            placed.put(vector, slot);
        }
        return slot;
    }
}
