package dev.waveloom.oscillator.internal;

/**
 * The displacement u, velocity v and acceleration a of a mass.
 *
 * @param lag how much earlier than u and v the acceleration is taken
 */
record MotionState(double u, double v, double a, double lag) {
    MotionState(double u, double v, double a) {
        this(u, v, a, 0);
    }

    static MotionState of(double[] state) {
        return new MotionState(state[0], state[1], state[2], state[3]);
    }

    double[] toArray() {
        return new double[] {u, v, a, lag};
    }
}
