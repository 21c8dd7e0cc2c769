package dev.waveloom.table.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lines of a CSV file that are neither header nor data: comments, and the titles above the header. */
final class Preamble {
    private static final int MAX_TITLES = 100;
    private static final Pattern DATA =
            Pattern.compile("\\h*+\"?[-+\u2212]?[.,]?\\d[\\d.,]*+(?:[eE][-+]?\\d++)?\"?(?:[\\h;,]|$|(?<=[,\"]))");

    /** A spreadsheet's #N/A or #DIV/0! is a cell, whose row must not be lost. */
    private static final Pattern COMMENT = Pattern.compile("\\h*+#(?!N/?[AV]\\b|[A-Z/0]++[!?]|#++[,;\\t]).*|sep=.");

    private Preamble() {}

    /**
     * The text with those lines emptied, so that the others keep their numbers.
     *
     * @param wanted names of columns, which tell the header from a title
     */
    static String removedFrom(String text, Set<String> wanted) {
        List<String> lines = withoutComments(text.lines().toList());
        Collections.fill(lines.subList(0, header(lines, wanted)), "");
        return String.join("\n", lines);
    }

    /** A comment just above a first row of numbers is the header, as NumPy writes it. */
    private static List<String> withoutComments(List<String> lines) {
        List<String> kept = new ArrayList<>(lines);
        kept.replaceAll(line -> COMMENT.matcher(line).matches() ? "" : line);
        IntStream.range(0, kept.size())
                .filter(k -> !kept.get(k).isBlank())
                .findFirst()
                .ifPresent(k -> {
                    if (k > 0
                            && lines.get(k - 1).startsWith("#")
                            && DATA.matcher(kept.get(k)).lookingAt()) {
                        kept.set(k - 1, lines.get(k - 1).substring(1));
                    }
                });
        return kept;
    }

    /** Of the lines above the numbers, the last that has the most of the names; or the first, if none has any. */
    private static int header(List<String> lines, Set<String> wanted) {
        Set<String> names = Stream.concat(wanted.stream(), Stream.of("time", "t"))
                .map(Preamble::bare)
                .collect(Collectors.toSet());
        int header = 0;
        long most = 1;
        for (int k = 0;
                k < Math.min(lines.size(), MAX_TITLES + 1)
                        && !DATA.matcher(lines.get(k)).lookingAt();
                k++) {
            String[] cells = lines.get(k).split("[\\t;,]", -1);
            long known = Arrays.stream(cells.length > 1 ? cells : lines.get(k).split(" ", -1))
                    .map(Preamble::bare)
                    .distinct()
                    .filter(names::contains)
                    .count();
            if (known >= most) {
                most = known;
                header = k;
            }
        }
        return header;
    }

    /** A heading without its quotes, its unit and its letter case. */
    private static String bare(String heading) {
        return heading.split("[\\[(]", 2)[0].replace('"', ' ').strip().toLowerCase(Locale.ROOT);
    }
}
