package dev.waveloom.calculix.internal.deck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waveloom.api.SetupException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a deck into cards, with each included file in its place and without comments. */
public final class DeckReader {
    private static final int MAX_MEGABYTES = 256;
    private static final int MAX_FILES = 10_000;
    private static final int MAX_DEPTH = 16;
    private static final int MAX_LINES = 10_000_000;

    /** CalculiX itself reads no more than 1320 characters of a line. */
    private static final int MAX_LINE_LENGTH = 2000;

    private static final String UTF_8_MARK = new String("\uFEFF".getBytes(UTF_8), ISO_8859_1);
    private static final Pattern FILE_NAME =
            Pattern.compile(",\\s*(INPUT|FILE)\\s*=\\s*(?:\"([^\"]*)\"|([^,]*))", Pattern.CASE_INSENSITIVE);

    private final Path folder;
    private final BiFunction<Path, byte[], byte[]> filter;
    private final List<Card> cards = new ArrayList<>();
    private final Deque<Path> open = new ArrayDeque<>();
    private int bytesLeft = MAX_MEGABYTES << 20;
    private long linesLeft = MAX_LINES;
    private int files;

    private DeckReader(Path folder, BiFunction<Path, byte[], byte[]> filter) {
        this.folder = folder;
        this.filter = filter;
    }

    /** Reads a deck. The content of each file passes through the filter first. */
    public static List<Card> read(Path deck, BiFunction<Path, byte[], byte[]> filter) {
        Path file = deck.toAbsolutePath().normalize();
        DeckReader reader = new DeckReader(file.resolveSibling(""), filter);
        reader.include(file, SetupException::new);
        return reader.cards;
    }

    private void include(Path file, Function<String, SetupException> blame) {
        if (open.contains(file)) {
            throw blame.apply(file + " includes itself");
        }
        if (open.size() > MAX_DEPTH || ++files > MAX_FILES) {
            throw blame.apply("a deck may have " + MAX_FILES + " files, nested " + MAX_DEPTH + " deep; join some");
        }
        open.push(file);
        String text = content(file, blame);
        linesLeft -= text.lines().limit(linesLeft + 1).count();
        if (linesLeft < 0) {
            throw blame.apply("the deck has more than " + MAX_LINES + " lines with " + file
                    + ", which is the limit; use a coarser mesh");
        }
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            take(new Line(file, number, lines.next().replace('\t', ' ').trim()));
        }
        open.pop();
    }

    private void take(Line line) {
        if (line.text().isEmpty() || line.text().startsWith("**")) {
            return;
        }
        if (line.text().length() > MAX_LINE_LENGTH) {
            throw line.problem("this line is longer than the limit of " + MAX_LINE_LENGTH + " characters; split it");
        }
        if (line.text().startsWith("*")) {
            Card card = new Card(line, new ArrayList<>());
            if (card.is("INCLUDE")) {
                include(namedFile(line), line::problem);
            } else if (card.is("SUBMODEL", "TEMPERATURE", "VIEWFACTOR")
                    && FILE_NAME.matcher(line.text()).find()) {
                throw line.problem(card.keyword() + " reads another job's results, which a coupled deck cannot;"
                        + " give the values in the deck");
            } else {
                cards.add(card);
            }
        } else if (!cards.isEmpty()) { // CalculiX too skips a title before the first keyword.
            cards.get(cards.size() - 1).data().add(line);
        }
    }

    /** CalculiX looks in the folder that it runs in. Other programs look beside the file that has the card. */
    private Path namedFile(Line line) {
        Matcher matcher = FILE_NAME.matcher(line.text());
        if (!matcher.find()) {
            throw line.problem("*INCLUDE names no file; write *INCLUDE, INPUT=FILE");
        }
        String bytes =
                matcher.group(2) != null ? matcher.group(2) : matcher.group(3).strip();
        String name = new String(bytes.getBytes(ISO_8859_1), UTF_8).replace('\\', '/');
        try {
            Path beside = line.file().resolveSibling(name);
            Path file = folder.resolve(name);
            return (!Files.exists(file) && Files.exists(beside) ? beside : file).normalize();
        } catch (InvalidPathException e) {
            throw line.problem("'" + name + "' cannot name a file here; rename it");
        }
    }

    private String content(Path file, Function<String, SetupException> blame) {
        if (!Files.isRegularFile(file)) {
            throw blame.apply("there is no file " + file);
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = Files.size(file) > bytesLeft ? new byte[0] : in.readNBytes(bytesLeft);
            if (in.read() >= 0) {
                throw blame.apply("the deck is larger than " + MAX_MEGABYTES + " MB with " + file
                        + ", which is the limit; use a coarser mesh");
            }
        } catch (IOException e) {
            throw blame.apply("cannot read " + file + "; check its permissions");
        }
        bytesLeft -= bytes.length;
        if (bytes.length >= 2 && ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] == -2 && bytes[1] == -1))) {
            bytes = new String(bytes, UTF_16).getBytes(UTF_8);
        }
        String text = new String(filter.apply(file, bytes), ISO_8859_1);
        if (text.indexOf(0) >= 0) {
            throw blame.apply(file + " is not a text file; name the deck, which ends in .inp");
        }
        return text.startsWith(UTF_8_MARK) ? text.substring(UTF_8_MARK.length()) : text;
    }
}
