package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Window;
import dev.waveloom.launching.internal.ProgramException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Joins the ranks' parts of each sample, and passes a step on to the window once every rank has taken it. Ranks may
 * run ahead of each other; with one rank there is only ever one step here.
 */
final class StepCollector {
    /** How far, as a share of the window, the ranks' times for one step may differ. */
    static final double ROUND_OFF = 1e-9;

    private final List<PortPartition> outputs;
    private final JustInTimeMappings mappings;
    private final Consumer<String> warnings;

    /** The ranks that have values to write. The others' steps do not matter. */
    private final BitSet writers = new BitSet();

    private final int[] stepsTaken;
    private final double[][] joined;
    private final Map<Integer, Step> open = new HashMap<>();
    private final Deque<Step> spare = new ArrayDeque<>();

    /** The list of outputs is the session's, and changes when the program remeshes. */
    StepCollector(List<PortPartition> outputs, int ranks, JustInTimeMappings mappings, Consumer<String> warnings) {
        this.outputs = outputs;
        this.mappings = mappings;
        this.warnings = warnings;
        this.stepsTaken = new int[ranks];
        this.joined = new double[outputs.size()][0];
    }

    /** Begins an iteration. */
    void reset() {
        spare.addAll(open.values());
        open.clear();
        Arrays.fill(stepsTaken, 0);
        writers.clear();
        for (PortPartition output : outputs) {
            for (int rank = 0; rank < stepsTaken.length; rank++) {
                writers.set(rank, writers.get(rank) || output.count(rank) > 0);
            }
        }
    }

    /** A rank's part of an output in its present step. */
    SamplePart part(int rank, int output) {
        return step(stepsTaken[rank]).parts[output][rank];
    }

    /** Where a rank's values of an output go: on the program's own mesh, straight to their place in the whole sample. */
    PortPartition.Slice toFill(int rank, int output) {
        PortPartition partition = outputs.get(output);
        Step step = step(stepsTaken[rank]);
        if (!(partition instanceof PortPartition.Consecutive)) {
            return step.parts[output][rank].toFill(partition.count(rank));
        }
        if (step.whole[output].length != partition.port().size()) {
            step.whole[output] = new double[partition.port().size()];
        }
        return step.parts[output][rank].toFill(partition.slice(rank, step.whole[output]));
    }

    /** Tells the user that some of an output's vertices were left out, as is usual only on a partner's mesh. */
    void warnOfGaps(int output) {
        if (outputs.get(output) instanceof PortPartition.Consecutive) {
            warnings.accept("the program took a step without writing '"
                    + outputs.get(output).port().name() + "' at every vertex; the values left out count as zero");
        }
    }

    /** Ends a rank's step, so long after the window's start. */
    void endStep(int rank, double elapsed, Window window) {
        if (!writers.get(rank)) {
            return;
        }
        int number = stepsTaken[rank]++;
        Step step = step(number);
        boolean last = elapsed == window.size();
        if (step.arrived > 0 && (last != step.last || Math.abs(elapsed - step.elapsed) > ROUND_OFF * window.size())) {
            throw new ProgramException("took different steps on its ranks: step " + (number + 1)
                    + " of the window ends at t = "
                    + (window.start() + elapsed) + " on rank " + rank + ", and at " + (window.start() + step.elapsed)
                    + " on another");
        }
        // The earliest time is used, whichever rank comes first, so that runs repeat.
        step.elapsed = step.arrived == 0 ? elapsed : Math.min(elapsed, step.elapsed);
        step.last = last;
        if (++step.arrived == writers.cardinality() && !last) {
            open.remove(number);
            spare.push(step);
            // An output that no rank wrote has no sample here.
            for (int output = 0; output < outputs.size(); output++) {
                if (!Arrays.stream(step.parts[output]).allMatch(SamplePart::isEmpty)) {
                    write(output, step, window.start() + step.elapsed, window);
                }
            }
        }
    }

    /** Passes on the window's last step, once all ranks are done, and the window's end and the meshes are settled. */
    void endWindow(Window window) {
        Step step = step(writers.isEmpty() ? 0 : stepsTaken[writers.nextSetBit(0)] - 1);
        for (int output = 0; output < outputs.size(); output++) {
            write(output, step, window.end(), window);
        }
    }

    private void write(int output, Step step, double time, Window window) {
        SamplePart[] parts = step.parts[output];
        PortPartition partition = outputs.get(output);
        Port port = partition.port();
        window.write(
                port, time, isInPlace(partition, parts, step.whole[output]) ? step.whole[output] : join(output, parts));
        if (Arrays.stream(parts).anyMatch(part -> part.gradient != null)) {
            int axes = port.mesh().dimensions();
            double[] gradient = new double[port.size() * axes];
            for (int rank = 0; rank < parts.length; rank++) {
                double[] part = parts[rank].gradient;
                if (part != null) {
                    partition.place(rank, part, port.components() * axes, gradient);
                }
            }
            window.writeGradient(port, gradient);
        }
    }

    /** Whether all ranks' values are where they belong. They are not if one has left them out, or changed the mesh. */
    private static boolean isInPlace(PortPartition partition, SamplePart[] parts, double[] whole) {
        boolean inPlace = partition instanceof PortPartition.Consecutive
                && whole.length == partition.port().size();
        for (int rank = 0; inPlace && rank < parts.length; rank++) {
            inPlace = partition.count(rank) == 0
                    || (parts[rank].written
                            && parts[rank].values.values() == whole
                            && parts[rank].values.from()
                                    == partition.slice(rank, whole).from());
        }
        return inPlace;
    }

    private double[] join(int output, SamplePart[] parts) {
        PortPartition partition = outputs.get(output);
        Port port = partition.port();
        if (joined[output].length != port.size()) {
            joined[output] = new double[port.size()];
        }
        Arrays.fill(joined[output], 0);
        for (int rank = 0; rank < parts.length; rank++) {
            if (parts[rank].written) {
                partition.place(rank, parts[rank].values, port.components(), joined[output]);
            } else if (partition.count(rank) > 0) {
                warnOfGaps(output);
            }
        }
        double[] points = concatenate(parts, part -> part.points);
        if (points.length > 0) {
            mappings.write(port, points, concatenate(parts, part -> part.pointValues), joined[output]);
        }
        return joined[output];
    }

    private static double[] concatenate(SamplePart[] parts, Function<SamplePart, List<double[]>> arrays) {
        return Arrays.stream(parts)
                .flatMap(part -> arrays.apply(part).stream())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private Step step(int number) {
        return open.computeIfAbsent(
                number, key -> spare.isEmpty() ? new Step() : spare.pop().cleared());
    }

    private final class Step {
        /** By output, then by rank. */
        final SamplePart[][] parts = new SamplePart[outputs.size()][stepsTaken.length];

        final double[][] whole = new double[outputs.size()][0];

        double elapsed;
        boolean last;
        int arrived;

        Step() {
            for (SamplePart[] ranks : parts) {
                Arrays.setAll(ranks, rank -> new SamplePart());
            }
        }

        Step cleared() {
            arrived = 0;
            for (SamplePart[] ranks : parts) {
                for (SamplePart part : ranks) {
                    part.clear();
                }
            }
            return this;
        }
    }
}
