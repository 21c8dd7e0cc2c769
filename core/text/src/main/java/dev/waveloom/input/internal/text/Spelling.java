package dev.waveloom.input.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a user probably meant. */
public final class Spelling {
    private Spelling() {}

    /** The remedy for an unknown name: the nearest valid one where there is one, or else all of them. */
    public static String remedy(String given, Collection<String> valid) {
        return nearest(given, valid)
                .map(name -> "did you mean '" + name + "'?")
                .orElse(valid.isEmpty() ? "there are none to choose from" : "choose from " + Words.quoted(valid));
    }

    /** The valid name of which the given one is a misspelling, an abbreviation or a longer form. */
    public static Optional<String> nearest(String given, Collection<String> valid) {
        String typed = plain(given);
        return valid.stream()
                .filter(name -> isNear(typed, plain(name)))
                .min(Comparator.comparingInt(name -> distance(typed, plain(name))));
    }

    private static boolean isNear(String typed, String name) {
        int shorter = Math.min(typed.length(), name.length());
        if (shorter >= 3 && (name.startsWith(typed) || typed.startsWith(name))) {
            return true;
        }
        int allowed = Math.max(1, Math.min(3, (shorter + 1) / 3));
        return Math.abs(typed.length() - name.length()) <= allowed && distance(typed, name) <= allowed;
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }

    /** Edits between two words, where swapping two neighbours counts as one. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
