package dev.waveloom.core.internal.door;

import dev.waveloom.core.internal.engine.RunFailure;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.InputProblem;
import dev.waveloom.run.RunFailedException;
import java.util.function.Supplier;

/** Keeps core's own exceptions from reaching a caller. */
public final class PublicErrors {
    private PublicErrors() {}

    /** Makes a call, and throws the public form of whatever it throws. */
    public static <T> T translate(Supplier<T> call) {
        try {
            return call.get();
        } catch (InvalidInputException e) {
            throw new BadInputException(e.problems(InputProblem::new));
        } catch (RunFailure e) {
            throw new RunFailedException(String.valueOf(e.getMessage()), e.getCause());
        }
    }
}
