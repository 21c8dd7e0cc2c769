package dev.waveloom.precice.internal;

import dev.waveloom.input.internal.Origin;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the case does not do as the configuration did. */
final class ImportWarnings {
    /** One difference, on one line. */
    record Note(Origin origin, String text) {}

    private final Set<Note> notes = new LinkedHashSet<>();

    void add(XmlElement tag, String message) {
        notes.add(new Note(tag.origin(), (tag + ": " + message).replaceAll("\\p{Cc}", " ")));
    }

    /** In the order of the file. */
    List<Note> all() {
        return notes.stream()
                .sorted(Comparator.comparingInt(note -> note.origin.line()))
                .toList();
    }
}
