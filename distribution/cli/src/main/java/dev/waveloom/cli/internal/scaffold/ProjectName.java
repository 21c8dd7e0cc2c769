package dev.waveloom.cli.internal.scaffold;

import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** A name in kebab-case, fit for a type, a folder and an artifact, and its forms in Java. */
record ProjectName(String text) {
    private static final Pattern KEBAB_CASE = Pattern.compile("(?=.{1,64}$)[a-z][a-z0-9]*(-[a-z0-9]+)*");

    ProjectName {
        if (!KEBAB_CASE.matcher(text).matches()) {
            throw new InvalidInputException(
                    Origin.of("NAME"),
                    "'" + text + "' cannot be a name; use up to 64 lower-case letters, digits and single hyphens,"
                            + " starting with a letter, as in '" + suggestion(text) + "'");
        }
    }

    String camelCase() {
        return Arrays.stream(text.split("-", -1))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
    }

    String javaPackage() {
        String word = text.replace("-", "");
        return "org.example." + (SourceVersion.isKeyword(word) ? word + "_" : word);
    }

    private static String suggestion(String text) {
        String repaired = text.replaceAll("(?<=[a-z])(?=[A-Z])", "-")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        return KEBAB_CASE.matcher(repaired).matches() ? repaired : "my-method";
    }
}
