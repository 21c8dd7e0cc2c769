package dev.waveloom.report.internal;

import com.google.common.html.HtmlEscapers;
import java.util.regex.Pattern;

/** The one way by which text enters a report. */
final class HtmlEscaping {
    /** Characters that XML forbids, which would spoil a saved SVG. */
    private static final Pattern FORBIDDEN =
            Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x{FFFE}\\x{FFFF}\\p{Cs}]");

    private HtmlEscaping() {}

    /** Text for an element or a quoted attribute. */
    static String escape(String text) {
        return HtmlEscapers.htmlEscaper().escape(printable(text));
    }

    static String printable(String text) {
        return FORBIDDEN.matcher(text).replaceAll("\uFFFD");
    }
}
