package dev.waveloom.study.internal.plan;

import dev.waveloom.study.internal.results.StudyDesign;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Names for runs' folders: what is safe of the user's words, and a hash that tells apart all that those leave open. */
final class RunNames {
    static final String REFERENCE = "reference";

    private static final int MAX_CHARACTERS = 60;
    private static final int HASH_DIGITS = 12;

    private RunNames() {}

    /** Does not depend on the order of the axes, nor on what other runs there are. */
    static String of(String variant, Map<String, String> place) {
        List<String> words = new ArrayList<>(List.of(safe(variant)));
        List<String> identity = new ArrayList<>(List.of(variant));
        new TreeMap<>(place).forEach((key, value) -> {
            words.add(safe(key.equals(StudyDesign.CASE) ? value.replaceAll("^.*/|\\.toml$", "") : value));
            identity.addAll(List.of(key, value));
        });
        String readable = String.join("_", words).replaceFirst("^[-_]+", "");
        return withHash(
                readable.isEmpty() ? "run" : readable.substring(0, Math.min(readable.length(), MAX_CHARACTERS)),
                identity);
    }

    /** Rows whose references have the same settings share one. */
    static String ofReference(Object settings) {
        return withHash(REFERENCE, List.of(settings.toString()));
    }

    private static String withHash(String readable, List<String> identity) {
        return readable + "_" + Fingerprints.hash(identity).substring(0, HASH_DIGITS);
    }

    /** ASCII letters and digits, hyphens, and decimal points. */
    private static String safe(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("(?<!\\d)\\.|\\.(?!\\d)", "-")
                .replaceAll("[^A-Za-z0-9.]+", "-")
                .replaceAll("(?<=.)-$|^-(?=\\D)", "");
    }
}
