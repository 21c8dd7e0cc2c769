package dev.waveloom.core.internal.output;

/**
 * Estimates the time to a run's end from its pace over the later half to three quarters of its time so far. The first
 * windows say little: the code is not yet compiled, and the accelerator has no history.
 */
final class RemainingTime {
    /**
     * A moment at which a window ended.
     *
     * @param seconds on any steady clock
     * @param share of the whole run that was done then, from 0 to 1
     */
    record Mark(double seconds, int windows, double share) {}

    private final Mark first;
    private Mark older;
    private Mark newer;

    RemainingTime(Mark first) {
        this.first = first;
        this.older = first;
        this.newer = first;
    }

    /** The seconds that are left now, where the last window ended at a mark; NaN until one has ended. */
    double after(Mark last, double now) {
        if (last.seconds - first.seconds > 2 * (newer.seconds - first.seconds)) {
            older = newer;
            newer = last;
        }
        if (!(last.share > older.share)) {
            return Double.NaN;
        }
        double span = last.seconds - older.seconds;
        // A window that is overdue brings the end no nearer.
        double underWay = Math.min(now - last.seconds, span / (last.windows - older.windows));
        return Math.max(0, span * (1 - last.share) / (last.share - older.share) - underWay);
    }
}
