package dev.waveloom.run;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Input that cannot be used as it is written. The message has a line for each problem: file, line, key and remedy. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 2;

    /** An array, since a list need not be serializable. */
    private final InputProblem[] problems;

    /** Bad input with one problem or more. */
    public BadInputException(Collection<InputProblem> problems) {
        super(problems.stream().map(InputProblem::toString).collect(Collectors.joining("\n")));
        this.problems = problems.toArray(InputProblem[]::new);
    }

    /** Bad input that has no place, with a line of the message for each problem. */
    protected BadInputException(List<String> problems) {
        this(problems.stream().map(line -> new InputProblem("", 0, "", line)).toList());
    }

    /** The problems, in the order of the message's lines. */
    public List<InputProblem> problems() {
        return List.of(problems);
    }
}
