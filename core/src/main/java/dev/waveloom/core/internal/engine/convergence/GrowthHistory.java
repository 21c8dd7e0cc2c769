package dev.waveloom.core.internal.engine.convergence;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import dev.waveloom.core.internal.engine.AlwaysRestartable;
import dev.waveloom.core.internal.engine.data.Norms;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Follows the increments dₙ of a field from one window's end to the next, and tells whether they grow as those of an
 * unstable recurrence do. It judges by the envelope max(‖dₙ‖, ‖dₙ₋₁‖), since a parallel scheme may move a field in
 * every other window only.
 */
final class GrowthHistory implements AlwaysRestartable {

    /** An increment is rough if it turns against the one before. This is the growth of rough increments that marks an instability, not counting its largest jump, which may be a load. */
    private static final double ROUGH_GROWTH = 20;

    /** Increments below this share of the field's range may be noise. */
    private static final double SIGNIFICANT = 0.01;

    /** Steady growth is suspect over so many decades, which no double can span. */
    private static final int SLOW_DECADES = 16;

    /** Or over fewer, if it is too fast for the windows to resolve: by half in each, or twofold. */
    private static final int BRISK_DECADES = 6;

    private static final int FAST_DECADES = 4;

    /** The factor within which two rates of growth count as the same. */
    private static final double STEADY = 1.15;

    private double[] value;
    private double[] increment;
    private double[] origin;
    private double range;
    private int windows;

    /** In the present run of rough increments: the windows since the last, and the envelope's growth. */
    private int sinceRough = 2;

    private double roughPeak;
    private double roughGrowth;
    private double largestJump;

    private double lastEnvelope;

    /** In decades: the envelope's size, averaged over two windows, and the next whole step up from its first size. */
    private double size = Double.NaN;

    private double level = Double.NaN;

    /** The times, in windows, at which it passed the latest of those steps. */
    private double[] decades = {};

    GrowthHistory(double[] start) {
        this.value = start.clone();
        this.origin = start.clone();
        this.increment = new double[start.length];
    }

    void add(double[] next) {
        double[] latest = new double[next.length];
        Arrays.setAll(latest, i -> next[i] - value[i]);
        double envelope = Math.max(Norms.of(latest), Norms.of(increment));
        double alignment = 0;
        for (int i = 0; i < latest.length; i++) {
            alignment += latest[i] / envelope * increment[i];
        }
        boolean rough = alignment <= 0;
        increment = latest;
        System.arraycopy(next, 0, value, 0, value.length);
        range = Math.max(range, Norms.distance(next, origin));
        windows++;
        followRoughness(rough, envelope);
        followDecades(envelope);
    }

    /** Whether the field swings from window to window, ever more widely. */
    boolean alternatesAndGrows() {
        return roughGrowth >= ROUGH_GROWTH * largestJump && largestJump > 0 && roughPeak >= SIGNIFICANT * range;
    }

    /** Whether the field is still growing by a steady factor, and has done so for implausibly long or fast. */
    boolean growsExponentially() {
        return isSteady(SLOW_DECADES, Double.POSITIVE_INFINITY) || grows(BRISK_DECADES, 1.5) || grows(FAST_DECADES, 2);
    }

    double norm() {
        return Norms.of(value);
    }

    @Override
    public void save(StateWriter state) {
        state.putDoubles("value", value);
        state.putDoubles("increment", increment);
        state.putDoubles("origin", origin);
        state.putDoubles("decades", decades);
        state.putDoubles("figures", new double[] {
            range, windows, sinceRough, roughPeak, roughGrowth, largestJump, level, size, lastEnvelope
        });
    }

    @Override
    public void load(StateReader state) {
        value = state.getDoubles("value");
        increment = state.getDoubles("increment");
        origin = state.getDoubles("origin");
        decades = state.getDoubles("decades");
        double[] figures = state.getDoubles("figures");
        range = figures[0];
        windows = (int) figures[1];
        sinceRough = (int) figures[2];
        roughPeak = figures[3];
        roughGrowth = figures[4];
        largestJump = figures[5];
        level = figures[6];
        size = figures[7];
        lastEnvelope = figures[8];
    }

    private void followRoughness(boolean rough, double envelope) {
        sinceRough = rough ? 0 : sinceRough + 1;
        if (sinceRough >= 2 || roughPeak == 0) {
            roughPeak = envelope;
            roughGrowth = 1;
            largestJump = 0;
        } else if (rough && envelope > roughPeak) {
            roughGrowth *= envelope / roughPeak;
            largestJump = Math.max(largestJump, envelope / roughPeak);
            roughPeak = envelope;
        }
    }

    private void followDecades(double envelope) {
        double before = size;
        size = (Math.log10(envelope) + Math.log10(lastEnvelope)) / 2;
        lastEnvelope = envelope;
        if (!Double.isFinite(size) || !Double.isFinite(before)) {
            level = size;
            decades = new double[0];
            return;
        }
        for (; level <= size; level++) {
            decades = Arrays.copyOfRange(decades, Math.max(0, decades.length - SLOW_DECADES), decades.length + 1);
            decades[decades.length - 1] = windows - (size > before ? (size - level) / (size - before) : 0);
        }
    }

    /** Whether it has grown steadily over at least so many decades, by at least this factor in each window. */
    private boolean grows(int minDecades, double minFactor) {
        return IntStream.range(minDecades, SLOW_DECADES)
                .anyMatch(count -> count % 2 == 0 && isSteady(count, 1 / Math.log10(minFactor)));
    }

    /** Whether the later half of so many decades took about as long as the earlier, and the next is not overdue. */
    private boolean isSteady(int count, double maxWindowsPerDecade) {
        int last = decades.length - 1;
        if (last < count) {
            return false;
        }
        double earlier = decades[last - count / 2] - decades[last - count];
        double later = decades[last] - decades[last - count / 2];
        double perDecade = (earlier + later) / count;
        // A single jump passes its decades evenly within two or three windows, and is no growth.
        return earlier + later > 3
                && perDecade <= maxWindowsPerDecade
                && later <= STEADY * earlier
                && earlier <= STEADY * later
                && windows - decades[last] <= STEADY * perDecade;
    }
}
