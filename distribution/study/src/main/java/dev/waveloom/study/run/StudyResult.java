package dev.waveloom.study.run;

import dev.waveloom.run.InputProblem;
import dev.waveloom.run.Status;
import java.util.List;

/** The outcome of a study. Immutable, and implemented by Waveloom. */
public interface StudyResult {
    /** The worst status among the {@link #failures}, or else converged. A success also has no {@link #problems}. */
    Status status();

    /** The rows of {@code results.csv}. */
    List<StudyRow> rows();

    /** The runs, reference runs too, that did not converge and were neither skipped nor expected to diverge. */
    List<RunOutcome> failures();

    /** What the study file asks for that its runs cannot give, such as the error from a metric that none has. */
    List<InputProblem> problems();

    /** The methods, best first; empty if the study has no {@code [rank]}. */
    List<RankingEntry> ranking();
}
