package dev.waveloom.input.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Collects what is wrong with the input, so that the user hears all of it at once. */
public final class Problems {
    private final Set<Problem> found = new LinkedHashSet<>();

    public void add(Problem problem) {
        found.add(problem);
    }

    public void add(Origin origin, String key, String message) {
        add(new Problem(origin, key, message));
    }

    public int count() {
        return found.size();
    }

    /** Stops here if anything was found, and lists it source by source, in the order of the lines. */
    public void throwIfAny() {
        if (!found.isEmpty()) {
            Map<String, Integer> sources = new HashMap<>();
            found.forEach(problem -> sources.putIfAbsent(problem.origin().source(), sources.size()));
            throw new InvalidInputException(found.stream()
                    .sorted(Comparator.comparing((Problem problem) ->
                                    sources.getOrDefault(problem.origin().source(), 0))
                            .thenComparingInt(problem -> problem.origin().line()))
                    .toList());
        }
    }
}
