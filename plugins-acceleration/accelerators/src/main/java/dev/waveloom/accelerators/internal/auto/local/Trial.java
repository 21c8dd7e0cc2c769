package dev.waveloom.accelerators.internal.auto.local;

/** When to pay for a model that may be of no use. One that is never chosen is dropped, and tried again after a pause that doubles. */
public final class Trial {

    /** The pairs since the model was last chosen; or minus those that it has yet to wait. */
    private long idle;

    private long pause;

    /** With a first pause of so many pairs. */
    public Trial(int pause) {
        this.pause = pause;
    }

    /** Whether it is not in a pause. */
    public boolean isDue() {
        return idle >= 0;
    }

    /** Counts a pair of the pause. */
    public void waitForPair() {
        idle = Math.min(0, idle + 1);
    }

    /** Counts a pair after which the model is chosen or not, and says whether it is now to be dropped. */
    public boolean failsWith(boolean isChosen, int patience) {
        idle = isChosen ? 0 : idle + 1;
        if (idle <= patience) {
            return false;
        }
        idle = -pause;
        pause *= 2;
        return true;
    }

    public double[] state() {
        return new double[] {(double) idle, (double) pause};
    }

    public void restore(double[] state) {
        idle = (long) state[0];
        pause = (long) state[1];
    }
}
