package dev.waveloom.api.convergence;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A criterion's verdict on one iteration, with the figures behind it. Immutable. */
public final class Assessment {
    private final Verdict verdict;
    private final List<Measurement> measurements;
    private final String explanation;
    private final double @Nullable [] probe;
    private final boolean stopsOnFailure;

    private Assessment(
            Verdict verdict,
            List<Measurement> measurements,
            String explanation,
            double @Nullable [] probe,
            boolean stopsOnFailure) {
        this.stopsOnFailure = stopsOnFailure;
        this.verdict = verdict;
        this.measurements = measurements;
        this.explanation = explanation;
        this.probe = probe;
    }

    /** A verdict. A field with no measurement is reported by its largest change, with no limit. */
    public static Assessment of(Verdict verdict, List<Measurement> measurements) {
        return new Assessment(verdict, List.copyOf(measurements), "", null, false);
    }

    /** This assessment with a sentence that the user is told, in place of Waveloom's own, if the window fails here. */
    public Assessment withExplanation(String sentence) {
        return new Assessment(verdict, measurements, sentence, probe, stopsOnFailure);
    }

    /**
     * This assessment with the x for the next iteration, in place of the accelerator's, to test the solvers for noise,
     * say. The accelerator still sees every iteration.
     *
     * @param x laid out as {@link Iterate#layout}, and copied before the criterion is called again
     */
    public Assessment withProbe(double[] x) {
        return new Assessment(verdict, measurements, explanation, x, stopsOnFailure);
    }

    /** This assessment for a window that, if it fails here, is not accepted even under {@code on-failure = "continue"}. */
    public Assessment withStopOnFailure() {
        return new Assessment(verdict, measurements, explanation, probe, true);
    }

    /** Whether the window must not be accepted as it is. */
    public boolean stopsOnFailure() {
        return stopsOnFailure;
    }

    /** Whether the window is solved. */
    public Verdict verdict() {
        return verdict;
    }

    /** At most one for each field. */
    public List<Measurement> measurements() {
        return measurements;
    }

    /** Why the window is not accepted; empty if the criterion leaves that to Waveloom. */
    public String explanation() {
        return explanation;
    }

    /** The x that the next iteration is to run on, if the criterion chooses it. */
    public Optional<double[]> probe() {
        return Optional.ofNullable(probe);
    }
}
