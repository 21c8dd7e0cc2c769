package dev.waveloom.input.internal;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A TOML text without its long runs of empty lines and comments. The parser's time grows with the cube of such a run. */
final class CompactToml {
    /** A run; or else a text or a comment, within which no run can begin. */
    private static final Pattern TOKEN = Pattern.compile(
            String.join(
                    "|",
                    "(?<run>^(?:[ \\t]*+(?:#[^\\n]*+)?\\n){20,}+)",
                    "\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"{0,5}",
                    "'''(?:[^']++|'(?!''))*+'{0,5}",
                    "\"(?:[^\"\\\\\\n]++|\\\\[^\\n])*+\"?",
                    "'[^'\\n]*+'?",
                    "#[^\\n]*+"),
            Pattern.MULTILINE | Pattern.UNIX_LINES | Pattern.DOTALL);

    private final String text;

    /** From each line on, how many lines above it are left out. */
    private final NavigableMap<Integer, Integer> leftOut = new TreeMap<>();

    /** The text's lines end in line feeds. */
    CompactToml(String original) {
        StringBuilder kept = new StringBuilder();
        int done = 0;
        int line = 1;
        int removed = 0;
        for (Matcher token = TOKEN.matcher(original); token.find(); ) {
            if (token.start("run") >= 0) {
                kept.append(original, done, token.start());
                line += lineFeeds(original.substring(done, token.start()));
                removed += lineFeeds(token.group());
                leftOut.put(line, removed);
                done = token.end();
            }
        }
        text = kept.append(original, done, original.length()).toString();
    }

    String text() {
        return text;
    }

    /** The number that a line of this text has in the original. */
    int originalLine(int line) {
        Map.Entry<Integer, Integer> above = leftOut.floorEntry(line);
        return above == null ? line : line + above.getValue();
    }

    private static int lineFeeds(String part) {
        return part.length() - part.replace("\n", "").length();
    }
}
