package dev.waveloom.study.internal.error;

import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.Problem;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.InputProblem;
import dev.waveloom.run.RunFailedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Converts between the problems that a study collects and the public exceptions that it catches and throws. */
public final class Errors {
    private Errors() {}

    /** Makes a call, and throws the public form of any bad input. */
    public static <T> T translate(Supplier<T> call) {
        try {
            return call.get();
        } catch (InvalidInputException e) {
            throw new BadInputException(e.problems(InputProblem::new));
        }
    }

    /** The problems of one run's case, to be collected with those of others. */
    public static List<Problem> problemsOf(BadInputException e) {
        return e.problems().stream()
                .map(problem ->
                        new Problem(Origin.of(problem.source()).at(problem.line()), problem.key(), problem.message()))
                .toList();
    }

    public static RunFailedException cannotWrite(Path file, IOException e) {
        return new RunFailedException(
                "cannot write " + file + ": " + Words.cause(e)
                        + "; free some disk space or check the folder, and run again",
                e);
    }
}
