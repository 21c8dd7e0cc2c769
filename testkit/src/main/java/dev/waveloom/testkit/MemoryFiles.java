package dev.waveloom.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.waveloom.api.output.ResultFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Result files in memory, which check the rules of {@link ResultFiles}. */
final class MemoryFiles implements ResultFiles {
    private static final class Growing implements GrowingFile {
        private final StringBuilder rows;
        private final String footer;

        Growing(CharSequence beginning, String footer) {
            this.rows = new StringBuilder(beginning);
            this.footer = footer;
        }

        @Override
        public void append(CharSequence text) {
            assertTrue(
                    text.toString().endsWith("\n"),
                    () -> "appended text must end with a line feed, unlike '" + text + "'");
            rows.append(text);
        }
    }

    private final Map<String, Growing> growing = new HashMap<>();
    private final Map<String, byte[]> whole = new HashMap<>();

    /** What the growing files held when the state was saved. */
    private final Map<String, String> resumed = new HashMap<>();

    private boolean opening = true;

    /** The files as a resumed run finds them. */
    MemoryFiles resume() {
        MemoryFiles copy = new MemoryFiles();
        copy.whole.putAll(whole);
        growing.forEach((name, file) -> copy.resumed.put(name, file.rows.toString()));
        return copy;
    }

    void endOpening() {
        opening = false;
        assertTrue(
                growing.keySet().containsAll(resumed.keySet()),
                "a resumed writer must open " + resumed.keySet() + " again");
    }

    SortedMap<String, byte[]> contents() {
        SortedMap<String, byte[]> contents = new TreeMap<>();
        whole.forEach((name, bytes) -> contents.put(name, bytes.clone()));
        growing.forEach((name, file) -> contents.put(name, (file.rows + file.footer).getBytes(UTF_8)));
        return contents;
    }

    @Override
    public GrowingFile open(String name, String header, String footer) {
        assertTrue(opening, "'" + name + "' is opened too late; growing files are opened in open");
        checkName(name);
        assertFalse(whole.containsKey(name), "'" + name + "' was written whole, and cannot grow");
        assertTrue(footer.chars().allMatch(c -> c < 128), "the footer of '" + name + "' is not ASCII");
        Growing file = new Growing(resumed.getOrDefault(name, header), footer);
        growing.put(name, file);
        return file;
    }

    @Override
    public void write(String name, Content content) {
        checkName(name);
        ByteArrayOutputStream out = new ByteArrayOutputStream() {
            @Override
            public void close() {
                throw new AssertionError("the stream of '" + name + "' must be left open");
            }
        };
        try {
            content.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        whole.put(name, out.toByteArray());
    }

    private void checkName(String name) {
        assertTrue(
                Arrays.stream(name.split("/", -1))
                        .allMatch(part -> part.matches("[^.\\\\\\p{Cntrl}][^\\\\\\p{Cntrl}]*")),
                "'" + name + "' must be a relative path with slashes, no part of which begins with a dot");
        assertFalse(growing.containsKey(name), "'" + name + "' is open already as a growing file");
    }
}
