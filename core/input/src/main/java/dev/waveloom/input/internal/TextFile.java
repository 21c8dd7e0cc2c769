package dev.waveloom.input.internal;

import dev.waveloom.input.internal.text.Encodings;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads a text file of limited size, in any of the usual encodings. */
public final class TextFile {
    private static final int MAX_MEGABYTES = 4;

    private TextFile() {}

    /** The text, with every line ending as a line feed. */
    public static String read(Path file) {
        return read(file, MAX_MEGABYTES);
    }

    static String read(Path file, int maxMegabytes) {
        Origin origin = Origin.of(file.toString());
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(origin, "this is a folder; name a file in it");
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes((maxMegabytes << 20) + 1);
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(origin, "no such file; " + remedyForMissing(file));
        } catch (IOException e) {
            throw new InvalidInputException(origin, "cannot be read: " + Words.cause(e));
        }
        if (bytes.length > maxMegabytes << 20) {
            throw new InvalidInputException(
                    origin, "is larger than the limit of " + maxMegabytes + " MB; is it the right file?");
        }
        String text = Encodings.text(bytes);
        if (text.indexOf('\0') >= 0) {
            throw new InvalidInputException(origin, "is not a text file; save it as plain text, in UTF-8");
        }
        return text;
    }

    private static String remedyForMissing(Path file) {
        List<String> neighbours;
        try (Stream<Path> listing = Files.list(file.toAbsolutePath().resolveSibling(""))) {
            neighbours = listing.limit(10_000)
                    .map(path -> String.valueOf(path.getFileName()))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            return "check the folder's name";
        }
        return Spelling.nearest(String.valueOf(file.getFileName()), neighbours)
                .map(name -> "did you mean '" + file.resolveSibling(name) + "'?")
                .orElse("check the name");
    }
}
