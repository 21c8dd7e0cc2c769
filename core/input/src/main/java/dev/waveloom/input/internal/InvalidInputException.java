package dev.waveloom.input.internal;

import java.util.List;
import java.util.stream.Collectors;

/** Bad input, with each problem's parts. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Problem> problems;

    public InvalidInputException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    /** One problem that lies with no key. */
    public InvalidInputException(Origin origin, String message) {
        this(List.of(new Problem(origin, "", message, false)));
    }

    public List<Problem> problems() {
        return problems;
    }
}
