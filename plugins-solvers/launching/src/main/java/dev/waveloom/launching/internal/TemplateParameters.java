package dev.waveloom.launching.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in {@code {{name}}}, and keeps track of the names that were used. */
public final class TemplateParameters {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{ *([A-Za-z_\\P{ASCII}][\\w.\\-\\P{ASCII}]*) *}}");

    private final Option<Map<String, String>> declaration;
    private final Map<String, String> values;
    private final Set<String> unused;

    /** The parameters that an option gives. */
    public TemplateParameters(Options options, Option<Map<String, String>> declaration) {
        this.declaration = declaration;
        this.values = options.get(declaration);
        this.unused = new TreeSet<>(values.keySet());
    }

    /** Fills in the text of an option. */
    public String fill(String text, Option<?> option) {
        return replace(text, name -> value(name, option, option.name()));
    }

    /** Fills in a file with UTF-8, and keeps its other bytes, whatever their encoding. */
    public byte[] fill(byte[] content, String file, Option<?> option) {
        String filled = replace(new String(content, ISO_8859_1), bytes -> {
            String name = new String(bytes.getBytes(ISO_8859_1), UTF_8);
            return new String(value(name, option, file).getBytes(UTF_8), ISO_8859_1);
        });
        return filled.getBytes(ISO_8859_1);
    }

    /** Refuses a parameter that changes nothing, since a study over it would repeat one run. */
    public void checkAllUsed(String places) {
        if (!unused.isEmpty()) {
            String name = unused.iterator().next();
            throw new SetupException(
                    declaration,
                    "the parameter '" + name + "' is unused: write {{" + name + "}} in " + places + ", or remove it");
        }
    }

    private String value(String name, Option<?> option, String where) {
        String value = values.get(name);
        if (value == null) {
            String known = values.isEmpty() ? "" : ", which has " + String.join(", ", new TreeSet<>(values.keySet()));
            throw new SetupException(
                    option, "{{" + name + "}} in " + where + " is unknown; give it a value in parameters" + known);
        }
        unused.remove(name);
        return value;
    }

    private static String replace(String text, UnaryOperator<String> lookUp) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(placeholder -> Matcher.quoteReplacement(lookUp.apply(placeholder.group(1))));
    }
}
