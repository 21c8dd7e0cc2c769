package dev.waveloom.process.internal.cluster;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the short forms in which Slurm's variables describe an allocation. */
final class HostList {
    private static final Pattern ENTRY = Pattern.compile("(?:[^,\\[]++|\\[[^]]*+])++");
    private static final Pattern BRACKETS = Pattern.compile("\\[([^]]*)]");
    private static final Pattern RANGE = Pattern.compile("(\\d+)(?:-(\\d+))?");
    private static final Pattern REPEATED = Pattern.compile("(\\d+)(?:\\(x(\\d+)\\))?");

    private HostList() {}

    /** The names in a list such as {@code n[08-10,15],gpu1}. */
    static List<String> names(String list) {
        List<String> names = new ArrayList<>();
        ENTRY.matcher(list).results().forEach(entry -> expand(entry.group(), names));
        return names;
    }

    /** The numbers in a list such as {@code 72(x2),36}. */
    static List<Integer> counts(String list) {
        return REPEATED.matcher(list)
                .results()
                .flatMap(count -> Collections.nCopies(
                        count.group(2) == null ? 1 : Integer.parseInt(count.group(2)), Integer.valueOf(count.group(1)))
                        .stream())
                .toList();
    }

    private static void expand(String entry, List<String> names) {
        Matcher brackets = BRACKETS.matcher(entry);
        if (!brackets.find()) {
            names.add(entry);
            return;
        }
        Matcher range = RANGE.matcher(brackets.group(1));
        while (range.find()) {
            String first = range.group(1);
            long last = Long.parseLong(range.group(2) == null ? first : range.group(2));
            for (long number = Long.parseLong(first); number <= last; number++) {
                String digits = Long.toString(number);
                String padding = "0".repeat(Math.max(0, first.length() - digits.length()));
                expand(
                        entry.substring(0, brackets.start()) + padding + digits + entry.substring(brackets.end()),
                        names);
            }
        }
    }
}
