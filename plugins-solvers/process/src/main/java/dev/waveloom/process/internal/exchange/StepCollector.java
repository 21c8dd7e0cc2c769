package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.solver.Window;
import dev.waveloom.process.internal.wire.ProgramException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Joins the ranks' parts of each sample, and passes a step on to the window once every rank has taken it. Ranks may
 * run ahead of each other; with one rank there is only ever one step here.
 */
final class StepCollector {
    /** How far, as a share of the window, the ranks' times for one step may differ. */
    private static final double ROUND_OFF = 1e-9;

    private final List<PortPartition> outputs;
    private final Consumer<String> warnings;

    /** The ranks that have values to write. The others' steps do not matter. */
    private final BitSet writers = new BitSet();

    private final int[] stepsTaken;
    private final Map<Integer, Step> open = new HashMap<>();
    private final Deque<Step> spare = new ArrayDeque<>();

    StepCollector(List<PortPartition> outputs, int ranks, Consumer<String> warnings) {
        this.outputs = outputs;
        this.warnings = warnings;
        this.stepsTaken = new int[ranks];
        IntStream.range(0, ranks)
                .filter(rank -> outputs.stream().anyMatch(output -> output.count(rank) > 0))
                .forEach(writers::set);
    }

    /** Begins an iteration. */
    void reset() {
        spare.addAll(open.values());
        open.clear();
        Arrays.fill(stepsTaken, 0);
    }

    /** The array for an output in a rank's present step, whose part of it the caller fills. */
    double[] sample(int rank, int output) {
        Step step = currentStep(rank);
        step.written[output].set(rank);
        return step.values(output);
    }

    /** Tells the user that some of an output's vertices were left out. */
    void warnOfGaps(int output) {
        warnings.accept("the program took a step without writing '"
                + outputs.get(output).port().name() + "' at every vertex; the values left out count as zero");
    }

    /** Ends a rank's step, so long after the window's start. */
    void endStep(int rank, double elapsed, Window window) {
        if (!writers.get(rank)) {
            return;
        }
        Step step = currentStep(rank);
        int number = stepsTaken[rank]++;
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
        if (++step.arrived == writers.cardinality()) {
            open.remove(number);
            spare.push(step);
            write(step, window);
        }
    }

    /** An output that no rank wrote has no sample at this step, unless the window ends here. */
    private void write(Step step, Window window) {
        double time = step.last ? window.end() : window.start() + step.elapsed;
        for (int output = 0; output < outputs.size(); output++) {
            if (step.last || !step.written[output].isEmpty()) {
                zeroGaps(step, output);
                window.write(outputs.get(output).port(), time, step.values(output));
            }
        }
    }

    private void zeroGaps(Step step, int output) {
        PortPartition partition = outputs.get(output);
        for (int rank = 0; rank < stepsTaken.length; rank++) {
            if (partition.count(rank) > 0 && !step.written[output].get(rank)) {
                Arrays.fill(step.values(output), partition.from(rank), partition.from(rank + 1), 0);
                warnOfGaps(output);
            }
        }
    }

    private Step currentStep(int rank) {
        return open.computeIfAbsent(
                stepsTaken[rank],
                number -> spare.isEmpty() ? new Step() : spare.pop().cleared());
    }

    private final class Step {
        final BitSet[] written = new BitSet[outputs.size()];
        private final double[][] values = new double[outputs.size()][0];
        double elapsed;
        boolean last;
        int arrived;

        Step() {
            Arrays.setAll(written, output -> new BitSet());
        }

        Step cleared() {
            arrived = 0;
            for (BitSet ranks : written) {
                ranks.clear();
            }
            return this;
        }

        double[] values(int output) {
            if (values[output].length == 0) {
                values[output] = new double[outputs.get(output).port().size()];
            }
            return values[output];
        }
    }
}
