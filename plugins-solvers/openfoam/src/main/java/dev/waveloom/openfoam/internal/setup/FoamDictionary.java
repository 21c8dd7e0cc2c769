package dev.waveloom.openfoam.internal.setup;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The entries that an OpenFOAM file states literally. Only OpenFOAM can expand a macro or a directive, so an entry that
 * uses one, or that one might replace, is unknown here.
 */
public final class FoamDictionary {
    /** What is left open reaches to the end of the text, so that no part is searched twice. */
    private static final Pattern TOKEN = Pattern.compile(
            "//[^\\n]*+|/\\*.*?(?:\\*/|\\z)|#\\{.*?(?:#}|\\z)|\"(?:[^\"\\\\]++|\\\\.)*+\"?|\\$\\{[^}]*+}?|[{};]|(?:[^\\s{};\"/]++|/(?![/*]))++",
            Pattern.DOTALL);

    /** No entry that is looked up has more words, and a field's values may have millions. */
    private static final int MAX_WORDS = 12;

    private static final int MAX_DEPTH = 100;

    /** An entry's words, and the index in the text at which it ends. */
    private record Entry(String words, int position) {}

    private final @Nullable FoamDictionary parent;
    private final Map<String, Entry> values = new LinkedHashMap<>();
    private final Map<String, FoamDictionary> children = new LinkedHashMap<>();

    /** The index in the text of the last macro or directive among its entries. */
    private int lastExpansion = -1;

    private FoamDictionary(@Nullable FoamDictionary parent) {
        this.parent = parent;
    }

    public static FoamDictionary parse(String text) {
        FoamDictionary root = new FoamDictionary(null);
        root.read(text);
        return root;
    }

    /** An entry's words, joined by spaces. */
    public Optional<String> value(String key) {
        return Optional.ofNullable(values.get(key)).map(Entry::words);
    }

    /** The same, unless a macro or a directive comes after it. */
    public Optional<String> finalValue(String key) {
        return Optional.ofNullable(values.get(key))
                .filter(entry -> !expandsAfter(entry.position))
                .map(Entry::words);
    }

    public Optional<Double> number(String key) {
        return value(key).flatMap(TimeFolders::parse);
    }

    /** A dictionary in this one; an empty one if there is none. */
    public FoamDictionary child(String key) {
        return children.getOrDefault(key, new FoamDictionary(null));
    }

    public Set<String> childNames() {
        return children.keySet();
    }

    private void read(String text) {
        Deque<FoamDictionary> open = new ArrayDeque<>(List.of(this));
        List<String> words = new ArrayList<>();
        Matcher tokens = TOKEN.matcher(text);
        int directiveEnd = 0;
        while (tokens.find()) {
            String token = tokens.group();
            FoamDictionary current = open.getFirst();
            if (token.startsWith("//")
                    || token.startsWith("/*")
                    || (tokens.start() < directiveEnd && !token.matches("[{}]"))) {
                continue;
            }
            if (words.isEmpty() && (token.startsWith("#") || token.startsWith("$"))) {
                current.lastExpansion = tokens.start();
                if (token.startsWith("#")) {
                    int lineEnd = text.indexOf('\n', tokens.end());
                    directiveEnd = lineEnd < 0 ? text.length() : lineEnd;
                }
            } else if (token.equals("{") && open.size() > MAX_DEPTH) {
                lastExpansion = tokens.start(); // The rest is left to OpenFOAM.
                return;
            } else if (token.equals("{")) {
                open.push(
                        words.size() == 1
                                ? current.children.computeIfAbsent(words.get(0), any -> new FoamDictionary(current))
                                : new FoamDictionary(current));
                words.clear();
            } else if (token.equals("}")) {
                if (open.size() > 1) {
                    open.pop();
                }
                words.clear();
            } else if (token.equals(";")) {
                current.put(words, tokens.start());
                words.clear();
            } else if (words.size() < MAX_WORDS) {
                words.add(token.replace("\"", ""));
            }
        }
    }

    private void put(List<String> words, int position) {
        if (!words.isEmpty()) {
            String value = String.join(" ", words.subList(1, words.size()));
            values.remove(words.get(0));
            if (!value.contains("$") && !value.contains("#")) {
                values.put(words.get(0), new Entry(value, position));
            }
        }
    }

    private boolean expandsAfter(int position) {
        return lastExpansion > position || (parent != null && parent.expandsAfter(position));
    }
}
