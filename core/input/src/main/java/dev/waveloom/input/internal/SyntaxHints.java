package dev.waveloom.input.internal;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names the cause of the syntax errors that people commonly make. */
final class SyntaxHints {
    private static final int MAX_EXCERPT_LENGTH = 100;
    private static final Pattern KEY = Pattern.compile("^\\s*([\\p{L}\\p{N}_.-]+)\\s*[=:]");

    private record Hint(Pattern sign, String remedy) {
        Hint(String sign, String remedy) {
            this(Pattern.compile(sign), remedy);
        }
    }

    private static final List<Hint> HINTS = List.of(
            new Hint("^[^#]*[\u201C\u201D\u201E\u2018\u2019]", "it has curly quotes; use straight ones (\")"),
            new Hint(
                    "^[^#\"]*[\u00A0\u202F\u200B\uFEFF]",
                    "it has a non-breaking or invisible space; type it again with plain spaces"),
            new Hint("^[^#\"]*[\u2212\u2013\u2014]", "it has a typographic dash; use a plain minus sign (-)"),
            new Hint("=\\s*[-+]?\\d+,\\d", "it has a decimal comma; write a point, as in 0.5, and no thousands commas"),
            new Hint(
                    "[=,\\[]\\s*[-+]?(\\.\\d|\\d+\\.(\\D|$))",
                    "a decimal point needs a digit on both sides, as in 0.5 or 5.0"),
            new Hint("=\\s*[-+]?[\\d.]+[dD][-+]?\\d", "write an exponent with e, as in 1e-5"),
            new Hint("=\\s*(True|False|TRUE|FALSE)\\b", "write true and false in lower case"),
            new Hint(
                    "\"[^\"]*\\\\[^\"\\\\]", "a backslash in double quotes starts an escape; use / or 'single quotes'"),
            new Hint("^\\s*```", "this is Markdown's fence; remove the line"),
            new Hint("^\\s*(//|;|%|!)", "a comment starts with #"),
            new Hint("^\\s*[\\w.-]+\\s*:", "write key = value, with no colon"),
            new Hint("^[^#=]*=\\s*(#.*)?$", "the value is missing"),
            new Hint("^[^#=\"']*[^\\x00-\\x7F]", "put a name with accents in quotes, as in [fields.\"name\"]"),
            new Hint("^[^#=]*=\\s*(?!true\\b|false\\b|inf\\b|nan\\b)\\p{L}", "put text in double quotes"));

    private SyntaxHints() {}

    /** The key that a line sets, or nothing. */
    static String key(String line) {
        Matcher matcher = KEY.matcher(excerpt(line));
        return matcher.find() ? matcher.group(1) : "";
    }

    /** What is wrong with a line: a known cause, or else what the parser says. */
    static String explain(String line, String parserMessage) {
        String excerpt = excerpt(line);
        String cause = parserMessage.contains("previously defined")
                ? parserMessage + "; remove one of the two"
                : HINTS.stream()
                        .filter(hint -> hint.sign.matcher(excerpt).find())
                        .map(Hint::remedy)
                        .findFirst()
                        .orElse(excerpt(parserMessage));
        return (excerpt.isBlank() ? "not valid TOML: " : "`" + excerpt.strip() + "` is not valid TOML: ") + cause;
    }

    private static String excerpt(String text) {
        String printable = text.substring(0, Math.min(text.length(), MAX_EXCERPT_LENGTH));
        return printable.replaceAll("\\p{Cntrl}", " ") + (text.length() > MAX_EXCERPT_LENGTH ? "..." : "");
    }
}
