package dev.waveloom.input.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Bad input, with each problem's parts. A public entry point throws a {@code BadInputException} in its place. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Problem> problems;

    public InvalidInputException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    /** One problem that lies with no key. */
    public InvalidInputException(Origin origin, String message) {
        this(List.of(new Problem(origin, "", message)));
    }

    /** One problem that lies with a whole file or folder. */
    public InvalidInputException(Path path, String message) {
        this(Origin.of(path.toString()), message);
    }

    public List<Problem> problems() {
        return problems;
    }

    public <T> List<T> problems(Problem.Converter<T> converter) {
        return problems.stream().map(problem -> problem.convert(converter)).toList();
    }
}
