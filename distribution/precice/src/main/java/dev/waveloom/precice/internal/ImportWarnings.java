package dev.waveloom.precice.internal;

import dev.waveloom.input.internal.Origin;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the case does not do as the configuration did, and what it does by other means. */
final class ImportWarnings {
    /** One difference, on one line. */
    record Note(Origin origin, String text) {
        @Override
        public String toString() {
            return origin + ": " + text;
        }
    }

    private final Set<Note> losses = new LinkedHashSet<>();
    private final Set<Note> remarks = new LinkedHashSet<>();

    /** Notes something that is left out or changed. */
    void add(XmlElement tag, String message) {
        losses.add(note(tag, message));
    }

    /** Notes something that is carried over, but that Waveloom does in a way of its own. */
    void remark(XmlElement tag, String message) {
        remarks.add(note(tag, message));
    }

    /** In the order of the file. */
    List<Note> all() {
        return sorted(losses);
    }

    List<Note> remarks() {
        return sorted(remarks);
    }

    private static Note note(XmlElement tag, String message) {
        return new Note(tag.origin(), (tag + ": " + message).replaceAll("\\p{Cc}", " "));
    }

    private static List<Note> sorted(Set<Note> notes) {
        return notes.stream()
                .sorted(Comparator.comparingInt(note -> note.origin.line()))
                .toList();
    }
}
