package dev.waveloom.accelerators.internal.auto;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * The secant pairs (Δr, Δx) of any windows, oldest first, as a history of the vectors Δr₀, Δx₀, Δr₁, Δx₁ and so on.
 * Each that was measured is followed by those that it {@link ShiftedPairs implies}.
 *
 * <p>A pair ages by 1 with each window and each change of time grid, and with each step by that step's share of the
 * furthest that x has moved.
 */
final class SecantPairs {
    private static final class Pair {
        final boolean isImplied;
        double age;
        /** ρ: the last residual of its window, zero until that has ended, or the residual of a later stall. */
        FieldNorms lastResidual;

        Pair(boolean isImplied, double age, FieldNorms lastResidual) {
            this.isImplied = isImplied;
            this.age = age;
            this.lastResidual = lastResidual;
        }
    }

    private final VectorHistory history;
    private final List<Pair> pairs = new ArrayList<>();
    private int inThisWindow;

    SecantPairs(VectorHistory history) {
        this.history = history;
    }

    int count() {
        return pairs.size();
    }

    boolean isImplied(int pair) {
        return pairs.get(pair).isImplied;
    }

    double age(int pair) {
        return pairs.get(pair).age;
    }

    /** ρ, in the present units. */
    double lastResidual(int pair) {
        return history.norm(pairs.get(pair).lastResidual);
    }

    /**
     * Adds a measured pair and those that it implies, and returns the dot products of the history with a residual.
     *
     * @param implied their Δr and Δx in turn
     */
    double[] add(double[] dr, double[] dx, List<double[]> implied, double[] residual) {
        List<double[]> vectors = new ArrayList<>(List.of(dr, dx));
        vectors.addAll(implied);
        for (int j = 0; j < vectors.size() / 2; j++) {
            pairs.add(new Pair(j > 0, 0, FieldNorms.zero(history.layout())));
            inThisWindow++;
        }
        return history.appendAndProbe(vectors, residual);
    }

    void ageBy(double amount) {
        for (Pair pair : pairs) {
            pair.age += amount;
        }
    }

    /**
     * After a stall at this residual, takes every pair to be wrong by as much. Pairs across a jump of H are; those of a
     * stiff problem, which also stalls while it gathers its large eigenvalues, are not, and must be kept. The choice of
     * regularisation then finds out which it is.
     */
    void raiseNoiseTo(FieldNorms residual) {
        pairs.forEach(pair -> pair.lastResidual = pair.lastResidual.max(residual));
    }

    /** Keeps so many of each kind. */
    void keepNewest(int measured, int implied) {
        int[] room = {measured, implied};
        for (int j = pairs.size() - 1; j >= 0; j--) {
            if (room[isImplied(j) ? 1 : 0]-- <= 0) {
                inThisWindow -= j >= pairs.size() - inThisWindow ? 1 : 0;
                history.remove(2 * j, 2 * j + 2);
                pairs.remove(j);
            }
        }
    }

    void endWindow(FieldNorms lastResidual) {
        ofThisWindow().forEach(pair -> pair.lastResidual = lastResidual);
        inThisWindow = 0;
        ageBy(1);
    }

    void abandonWindow() {
        history.remove(history.size() - 2 * inThisWindow, history.size());
        ofThisWindow().clear();
        inThisWindow = 0;
    }

    void save(StateWriter state) {
        state.putDoubles("ages", pairs.stream().mapToDouble(pair -> pair.age).toArray());
        for (int j = 0; j < pairs.size(); j++) {
            state.putDoubles("residual-" + j, pairs.get(j).lastResidual.byField());
            if (isImplied(j)) {
                state.putLong("implied-" + j, 1);
            }
        }
    }

    void load(StateReader state) {
        for (double age : state.getDoubles("ages")) {
            int j = pairs.size();
            pairs.add(new Pair(state.has("implied-" + j), age, new FieldNorms(state.getDoubles("residual-" + j))));
        }
    }

    private List<Pair> ofThisWindow() {
        return pairs.subList(pairs.size() - inThisWindow, pairs.size());
    }
}
