package dev.waveloom.study.internal.plan;

import dev.waveloom.study.internal.file.StudyDefinition;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/** What validation says of many runs: each thing once, with the first run that it was said of. */
final class ValidationMessages<T> {
    private static final int MOST = 20;

    private record Seen(int point, int times) {}

    private final StudyDefinition study;
    private final Map<T, Seen> found = new LinkedHashMap<>();

    ValidationMessages(StudyDefinition study) {
        this.study = study;
    }

    synchronized void add(T finding, int point) {
        if (found.size() < MOST || found.containsKey(finding)) {
            found.merge(
                    finding,
                    new Seen(point, 1),
                    (one, other) -> new Seen(Math.min(one.point, other.point), one.times + other.times));
        }
    }

    /** Each finding, with a remark that says which runs it is about, unless that is all of them. */
    synchronized Map<T, String> withRemarks() {
        Map<T, String> remarks = new LinkedHashMap<>();
        found.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> entry.getValue().point))
                .forEach(entry -> remarks.put(entry.getKey(), remark(entry.getValue())));
        return remarks;
    }

    private String remark(Seen seen) {
        return seen.times >= study.points().length
                ? ""
                : " (in the run " + study.describe(seen.point)
                        + (seen.times > 1 ? "; and in " + (seen.times - 1) + " more)" : ")");
    }
}
