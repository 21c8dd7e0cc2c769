package dev.waveloom.oscillator.internal;

/** One of the two masses, with its exact motion u = (cos 2πt ± cos 6πt) / 2. */
enum Side {
    LEFT("left-displacement", 1),
    RIGHT("right-displacement", -1);

    /** The angular frequencies at which the masses swing together, and against each other. */
    private static final double IN_PHASE = 2 * Math.PI;

    private static final double ANTIPHASE = 6 * Math.PI;

    private final String port;
    private final int sign;

    Side(String port, int sign) {
        this.port = port;
        this.sign = sign;
    }

    /** The name under which its displacement is exchanged. */
    String port() {
        return port;
    }

    Side other() {
        return this == LEFT ? RIGHT : LEFT;
    }

    double displacement(double time) {
        return (StrictMath.cos(IN_PHASE * time) + sign * StrictMath.cos(ANTIPHASE * time)) / 2;
    }

    double velocity(double time) {
        return -(IN_PHASE * StrictMath.sin(IN_PHASE * time) + sign * ANTIPHASE * StrictMath.sin(ANTIPHASE * time)) / 2;
    }
}
