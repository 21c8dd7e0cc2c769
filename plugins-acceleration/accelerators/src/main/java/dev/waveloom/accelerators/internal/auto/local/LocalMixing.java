package dev.waveloom.accelerators.internal.auto.local;

import dev.waveloom.api.acceleration.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A local matrix B in place of the mixing factor β, for the part v of a residual that the secant pairs cannot explain.
 *
 * <p>On a large interface that part is nearly all. But each new pair says what B should have been: if v and w are what
 * the old pairs leave of its Δr and Δx, then w = −Bv. That is an equation for every value of x, enough to fit a few
 * numbers at each place.
 *
 * <p>A fit's errors are rough in space, and a stiff solver magnifies those. So a fit is used only while it predicts each
 * new w far better than any scalar does, and each of its steps that fails to halve the residual raises that bar.
 */
public final class LocalMixing {
    /** A fit that misses by less than this share leaves nothing for a costlier one to gain. */
    public static final double ACCURATE = 1e-3;

    private static final double HANDICAP = 10;
    private static final double STRIKE = 10;
    private static final double SUFFICIENT_REDUCTION = 0.5;
    private static final double PARDON = 0.8;

    /** A fit with more features costs more than it could learn in a run. */
    private static final int MAX_FEATURES = 64;

    /** On fewer vertices the secant pairs soon span all of x. */
    private static final int MIN_VERTICES = 4;

    /** Where all forms together take no more bytes than this, all are tried at once. */
    private static final long CHEAP = 16_000_000;

    /** Elsewhere the next form is tried only after so many pairs in a row that were not predicted accurately. */
    private static final int DELAY = 4;

    /**
     * What the old pairs leave of a new one. All squares are of the weighted vectors.
     *
     * @param weights the factor of each field, which brings v to a length of one
     * @param square ‖w‖²
     * @param scalarMiss the least ‖w + bv‖² of any number b
     * @param floor a squared miss below this is round-off
     */
    public record Pair(double[] v, double[] w, double[] weights, double square, double scalarMiss, double floor) {}

    private final List<Candidate> candidates = new ArrayList<>();
    private final double maxBytes;
    private final boolean isCheap;
    private @Nullable Candidate chosen;
    private double strikes;
    private long inaccuratePairs = DELAY;
    private double miss = 1;
    private boolean wasUsed;

    /** For the meshes of a layout, within a budget. */
    public LocalMixing(Layout layout, double maxBytes) {
        this.maxBytes = maxBytes;
        List<Channels> tables = Channels.of(layout);
        if (tables.stream().anyMatch(table -> table.vertices() >= MIN_VERTICES)) {
            Arrays.stream(Ansatz.values())
                    .map(ansatz -> new Candidate(ansatz, tables))
                    .filter(candidate -> candidate.features() <= MAX_FEATURES)
                    .forEach(candidates::add);
        }
        isCheap = candidates.stream().mapToLong(Candidate::bytes).sum() <= CHEAP;
    }

    /** One in the state that was saved, or a new one if that does not fit the layout. */
    public static LocalMixing restored(Layout layout, double maxBytes, SavedArrays arrays) {
        LocalMixing mixing = new LocalMixing(layout, maxBytes);
        double[] numbers = arrays.next(3);
        mixing.strikes = numbers[0];
        mixing.inaccuratePairs = (long) numbers[1];
        mixing.miss = numbers[2];
        mixing.candidates.forEach(candidate -> candidate.load(arrays));
        mixing.choose();
        return arrays.didFit() ? mixing : new LocalMixing(layout, maxBytes);
    }

    /** Starts the forms that are due, and says whether any wants the next pair. If none does, that pair is counted. */
    public boolean prepare() {
        boolean isRunning = false;
        for (Candidate candidate : candidates) {
            if (candidate.isDue() && (isCheap || inaccuratePairs >= DELAY) && bytes() + candidate.bytes() <= maxBytes) {
                candidate.start();
                inaccuratePairs = 0;
            }
            isRunning |= candidate.isRunning();
        }
        if (!isRunning) {
            count(1);
        }
        return isRunning;
    }

    /** Tests each running form on a pair, and has it learn that. */
    public void learn(Pair pair, double beta) {
        for (Candidate candidate : candidates) {
            if (candidate.isRunning()) {
                candidate.learn(pair, beta, (pair.scalarMiss + pair.floor) / HANDICAP);
            }
        }
        choose();
        count(chosen == null ? 1 : Math.sqrt(chosen.miss() / pair.square));
    }

    /** Whether a fit is in use, and has predicted the last pair {@link #ACCURATE accurately}. */
    public boolean isAccurate() {
        return chosen != null && miss < ACCURATE;
    }

    public boolean isTrusted() {
        return chosen != null;
    }

    /** Writes Bv into another array, by the fit that {@link #isTrusted is trusted}. */
    public void apply(double[] v, double beta, double[] result) {
        Objects.requireNonNull(chosen).apply(v, beta, result);
        wasUsed = true;
    }

    /** Notes the factor by which the last step has changed ‖r‖. */
    public void judge(double reduction) {
        if (wasUsed) {
            strikes = reduction > SUFFICIENT_REDUCTION ? strikes + 1 : strikes * PARDON;
            choose();
        }
        wasUsed = false;
    }

    /** The step that ended the last window is never evaluated. */
    public void beginWindow() {
        wasUsed = false;
    }

    /** About how much the running forms store. */
    public long bytes() {
        long bytes = 0;
        for (Candidate candidate : candidates) {
            bytes += candidate.isRunning() ? candidate.bytes() : 0;
        }
        return bytes;
    }

    public void save(Consumer<double[]> arrays) {
        arrays.accept(new double[] {strikes, (double) inaccuratePairs, miss});
        candidates.forEach(candidate -> candidate.save(arrays));
    }

    private void count(double relativeMiss) {
        miss = relativeMiss;
        inaccuratePairs = isAccurate() ? 0 : inaccuratePairs + 1;
        candidates.forEach(candidate -> candidate.count(candidate.equals(chosen)));
    }

    private void choose() {
        double bar = -strikes * StrictMath.log(STRIKE) / (1 - Candidate.FORGETTING_FACTOR);
        chosen = null;
        for (Candidate candidate : candidates) {
            if (candidate.isRunning() && candidate.score() < bar) {
                bar = candidate.score();
                chosen = candidate;
            }
        }
    }
}
