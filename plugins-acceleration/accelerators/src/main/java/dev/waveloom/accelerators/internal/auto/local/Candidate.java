package dev.waveloom.accelerators.internal.auto.local;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** An {@link Ansatz} on {@link Trial}, on all meshes of x. */
final class Candidate {
    /** The weight of a test against the one after it. */
    static final double FORGETTING_FACTOR = 0.7;

    /** The score before any test, since one test alone is easily passed by luck. */
    private static final double FIRST_SCORE = 3;

    /** The pairs that it is given to prove itself, beyond those that its fit needs. */
    private static final int PATIENCE = 6;

    /** The pairs before a second trial: more for one that stores over so many bytes. */
    private static final int PAUSE = 8;

    private static final int COSTLY_PAUSE = 100;
    private static final long COSTLY = 4_000_000;

    private final Ansatz ansatz;
    private final List<Channels> tables;
    private final List<MatrixField> fields = new ArrayList<>();
    private final Trial trial;
    private final long bytes;
    private final int features;

    /** The fading sum of the logarithms of its squared misses, each over a reference. None before its first pair. */
    private double score = Double.NaN;

    /** The last squared miss. */
    private double miss;

    Candidate(Ansatz ansatz, List<Channels> tables) {
        this.ansatz = ansatz;
        this.tables = tables;
        bytes = tables.stream().mapToLong(ansatz::bytes).sum();
        trial = new Trial(bytes < COSTLY ? PAUSE : COSTLY_PAUSE);
        features = tables.stream().mapToInt(ansatz::features).max().orElse(0);
    }

    boolean isRunning() {
        return !fields.isEmpty();
    }

    boolean isDue() {
        return !isRunning() && trial.isDue();
    }

    double score() {
        return score;
    }

    double miss() {
        return miss;
    }

    /** About how much it stores while it runs. */
    long bytes() {
        return bytes;
    }

    /** The most at any vertex. */
    int features() {
        return features;
    }

    void start() {
        tables.forEach(table -> fields.add(new MatrixField(table, ansatz)));
        score = Double.NaN;
    }

    /** Predicts a pair, and learns it. It scores below zero by a squared miss below the reference. */
    void learn(LocalMixing.Pair pair, double beta, double reference) {
        miss = pair.floor();
        for (MatrixField field : fields) {
            miss += field.learn(pair.v(), pair.w(), pair.weights(), beta);
        }
        double ratio = miss / reference;
        score = Double.isNaN(score)
                ? FIRST_SCORE
                : FORGETTING_FACTOR * score + StrictMath.log(ratio < 1e30 ? ratio : 1e30);
    }

    /** Counts a pair, after which it is chosen or not. */
    void count(boolean isChosen) {
        if (!isRunning()) {
            trial.waitForPair();
        } else if (trial.failsWith(isChosen, PATIENCE + (ansatz.isPerVertex() ? features : 0))) {
            fields.clear();
        }
    }

    void apply(double[] v, double beta, double[] result) {
        fields.forEach(field -> field.apply(v, beta, result));
    }

    void save(Consumer<double[]> arrays) {
        arrays.accept(new double[] {score, fields.size()});
        arrays.accept(trial.state());
        fields.forEach(field -> field.save(arrays));
    }

    void load(SavedArrays arrays) {
        double[] numbers = arrays.next(2);
        trial.restore(arrays.next(2));
        if (numbers[1] > 0) {
            start();
            fields.forEach(field -> field.load(arrays));
        }
        score = numbers[0];
    }
}
