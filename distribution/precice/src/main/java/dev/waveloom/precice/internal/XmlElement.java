package dev.waveloom.precice.internal;

import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An XML element. It remembers what has been read of it, so that all the rest can be named as not carried over. */
final class XmlElement {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final List<String> TRUE = List.of("true", "yes", "on", "1");
    private static final List<String> FALSE = List.of("false", "no", "off", "0");

    private String name;
    private final Map<String, String> attributes;
    private final Origin origin;
    private final List<XmlElement> children = new ArrayList<>();
    private final Set<String> readAttributes = new HashSet<>();
    private boolean read;

    XmlElement(String name, Map<String, String> attributes, Origin origin) {
        this.name = name;
        this.attributes = attributes;
        this.origin = origin;
    }

    Origin origin() {
        return origin;
    }

    List<XmlElement> children() {
        return children;
    }

    /** Gives a tag of an older version its present name. */
    void rename(String newName) {
        name = newName;
    }

    /** Sets an attribute that an older version spelt otherwise, or implied. */
    XmlElement put(String attribute, String value) {
        attributes.put(attribute, value);
        return this;
    }

    /** Removes an attribute, and returns its value. */
    Optional<String> take(String attribute) {
        return Optional.ofNullable(attributes.remove(attribute));
    }

    /** Adds a child that an older version implied, at this tag's line. */
    XmlElement add(String childName) {
        XmlElement child = new XmlElement(childName, new LinkedHashMap<>(), origin);
        children.add(child);
        return child;
    }

    /** The children with a name or prefix, which do not count as read by this. */
    List<XmlElement> peek(String wanted) {
        return children.stream().filter(child -> child.is(wanted)).toList();
    }

    /** Whether it has a name, or a prefix such as {@code mapping:}, in any letter case. */
    boolean is(String wanted) {
        return wanted.endsWith(":")
                ? name.regionMatches(true, 0, wanted, 0, wanted.length())
                : name.equalsIgnoreCase(wanted);
    }

    /** The name after the prefix, in lower case. */
    String kind() {
        return name.substring(name.indexOf(':') + 1).toLowerCase(Locale.ROOT);
    }

    /** The children with one of these names or prefixes, which now count as read. */
    List<XmlElement> all(String... wanted) {
        List<XmlElement> found = children.stream()
                .filter(child -> Arrays.stream(wanted).anyMatch(child::is))
                .toList();
        found.forEach(child -> child.read = true);
        return found;
    }

    Optional<XmlElement> optional(String wanted) {
        List<XmlElement> found = all(wanted);
        if (found.size() > 1) {
            throw found.get(1)
                    .error("there is one already, in line "
                            + found.get(0).origin.line() + "; remove one");
        }
        return found.stream().findFirst();
    }

    XmlElement one(String wanted) {
        return optional(wanted).orElseThrow(() -> error("it has no <" + wanted + ">; add one"));
    }

    /** The children of one kind by their {@code name} attribute. */
    Map<String, XmlElement> byName(String... wanted) {
        Map<String, XmlElement> named = new LinkedHashMap<>();
        for (XmlElement tag : all(wanted)) {
            XmlElement other = named.put(tag.text("name"), tag);
            if (other != null) {
                throw tag.error("line " + other.origin.line() + " has the same name; rename or remove one");
            }
        }
        return named;
    }

    Optional<String> find(String attribute) {
        readAttributes.add(attribute);
        return Optional.ofNullable(attributes.get(attribute));
    }

    String text(String attribute) {
        return find(attribute).orElseThrow(() -> error("it has no attribute " + attribute + "; add it"));
    }

    /** What an attribute refers to. */
    <T> T refer(String attribute, Map<String, T> defined, String what) {
        String given = text(attribute);
        T found = defined.get(given);
        if (found == null) {
            throw error("no " + what + " is called '" + given + "'; " + Spelling.remedy(given, defined.keySet()));
        }
        return found;
    }

    /** One of the valid words, in lower case. */
    String choice(String attribute, List<String> valid) {
        String given = text(attribute).strip().toLowerCase(Locale.ROOT);
        if (!valid.contains(given)) {
            throw error(quote(attribute) + " is unknown; " + Spelling.remedy(given, valid));
        }
        return given;
    }

    boolean flag(String attribute, boolean otherwise) {
        String given = find(attribute).orElse("" + otherwise).strip().toLowerCase(Locale.ROOT);
        if (!TRUE.contains(given) && !FALSE.contains(given)) {
            throw error(quote(attribute) + " must be true or false");
        }
        return TRUE.contains(given);
    }

    double positive(String attribute) {
        double value = number(attribute, text(attribute));
        if (value <= 0) {
            throw error(quote(attribute) + " must be above 0");
        }
        return value;
    }

    /** The whole number in a child's {@code value}, if it has that child. */
    Optional<Integer> count(String child, int least) {
        return optional(child).map(given -> given.whole("value", least));
    }

    /** Counts attributes as read that have no bearing on the result. */
    void ignore(String... needless) {
        readAttributes.addAll(Arrays.asList(needless));
    }

    /** A number in (0, 1]. */
    double share(String attribute) {
        double value = positive(attribute);
        if (value > 1) {
            throw error(quote(attribute) + " must be at most 1");
        }
        return value;
    }

    int whole(String attribute, int least) {
        double value = number(attribute, text(attribute));
        if (value != (int) value || value < least) {
            throw error(quote(attribute) + " must be a whole number from " + least + " to " + Integer.MAX_VALUE);
        }
        return (int) value;
    }

    /** Numbers with semicolons between them. */
    List<Double> numbers(String attribute) {
        return Arrays.stream(text(attribute).split(";", -1))
                .map(part -> number(attribute, part))
                .toList();
    }

    /** A decimal, or a fraction of two. */
    private double number(String attribute, String text) {
        String[] parts = text.split("/", 2);
        double value = decimal(parts[0]) / (parts.length > 1 ? decimal(parts[1]) : 1);
        if (!Double.isFinite(value)) {
            throw error(quote(attribute) + " is not a number; write "
                    + (text.contains(",") ? "a decimal point, not a comma" : "one such as 0.5 or 1e-3"));
        }
        return value;
    }

    private static double decimal(String text) {
        return DECIMAL.matcher(text.strip()).matches() ? Double.parseDouble(text.strip()) : Double.NaN;
    }

    /** Counts it as read with all that it holds, because a note speaks of it. */
    void settle() {
        readAttributes.addAll(attributes.keySet());
        children.clear();
    }

    /** Notes everything in it that has not been read. */
    void noteUnread(ImportWarnings notes) {
        String unread = attributes.keySet().stream()
                .filter(attribute -> !readAttributes.contains(attribute))
                .map(this::quote)
                .collect(Collectors.joining(" "));
        if (!unread.isEmpty()) {
            notes.add(this, "left out: " + unread);
        }
        for (XmlElement child : children) {
            if (child.read) {
                child.noteUnread(notes);
            } else {
                notes.add(child, "left out, since Waveloom has nothing like it");
            }
        }
    }

    InvalidInputException error(String message) {
        return new InvalidInputException(origin, this + ": " + message);
    }

    String quote(String attribute) {
        return attribute + "=\"" + attributes.get(attribute) + "\"";
    }

    @Override
    public String toString() {
        return "<" + name + (attributes.containsKey("name") ? " " + quote("name") : "") + ">";
    }
}
