package dev.waveloom.fmu.internal.description;

import dev.waveloom.input.internal.text.Words;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** An FMU's zip file, which is foreign input. Each method throws an {@link IllegalArgumentException} that says what is wrong with it. */
public record FmuArchive(Path file) {
    private static final int MAX_ENTRIES = 100_000;
    private static final long MEGABYTE = 1 << 20;
    private static final long MAX_DESCRIPTION = 256 * MEGABYTE;

    /** An archive may unpack to this, or to so many times its size if that is more. */
    private static final long ALWAYS_ALLOWED = 256 * MEGABYTE;

    private static final long MAX_RATIO = 50;

    private interface Reading<T> {
        T from(ZipFile zip) throws IOException;
    }

    public ModelDescription description() {
        return read(zip -> {
            ZipEntry entry = zip.stream()
                    .filter(any -> path(any).equals("modelDescription.xml"))
                    .findFirst()
                    .orElseThrow(
                            () -> new IllegalArgumentException(
                                    "it has no modelDescription.xml at its top; zip the content of an FMU's folder, not the folder"));
            if (entry.getSize() > MAX_DESCRIPTION) {
                throw new IllegalArgumentException(
                        "its modelDescription.xml is larger than the limit of " + MAX_DESCRIPTION / MEGABYTE + " MB");
            }
            ByteArrayOutputStream xml = new ByteArrayOutputStream();
            copy(zip, entry, xml);
            try {
                return DescriptionReader.read(new ByteArrayInputStream(xml.toByteArray()));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(e.getMessage() + "; export the FMU again", e);
            }
        });
    }

    /** The path in the archive of the library for this machine. */
    public String library(String identifier) {
        return read(zip -> {
            Platform platform = Platform.current();
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (platform.paths(identifier).contains(path(entry))) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        if (!platform.canLoad(in.readNBytes(Platform.HEADER))) {
                            throw new IllegalArgumentException("its " + path(entry) + " is not a library for "
                                    + platform + "; export the FMU for this platform");
                        }
                    }
                    return path(entry);
                }
            }
            List<String> offered = zip.stream()
                    .map(FmuArchive::path)
                    .filter(path -> path.matches("binaries/[^/]+/.+"))
                    .map(path -> path.split("/", 3)[1])
                    .distinct()
                    .toList();
            throw new IllegalArgumentException(
                    "it has no " + platform.paths(identifier).get(0) + ", which this machine needs, and "
                            + (offered.isEmpty() ? "no other binary" : "has binaries only in " + Words.quoted(offered))
                            + "; export the FMU for " + platform);
        });
    }

    /** Unpacks it into an empty folder. */
    public void extractTo(Path folder) {
        read(zip -> {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path target = folder.resolve(path(entry));
                boolean isFolder = path(entry).endsWith("/");
                Files.createDirectories(isFolder ? target : target.resolveSibling(""));
                if (!isFolder) {
                    try (OutputStream out = Files.newOutputStream(target)) {
                        copy(zip, entry, out);
                    }
                }
            }
            return folder;
        });
    }

    private <T> T read(Reading<T> reading) {
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException(
                    Files.isDirectory(file) ? "this is a folder; name the .fmu file" : "no such file; check the name");
        }
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            check(zip);
            return reading.from(zip);
        } catch (ZipException | EOFException e) {
            throw new IllegalArgumentException(
                    "it is no zip archive, or a damaged one (" + e.getMessage() + "); copy or export the FMU again", e);
        } catch (IOException e) {
            throw new IllegalArgumentException("it cannot be read or unpacked: " + Words.cause(e), e);
        }
    }

    private void check(ZipFile zip) throws IOException {
        long limit = Math.max(ALWAYS_ALLOWED, MAX_RATIO * Files.size(file));
        if (zip.size() > MAX_ENTRIES
                || zip.stream().mapToDouble(entry -> (double) entry.getSize()).sum() > (double) limit) {
            throw new IllegalArgumentException(
                    "it would unpack to more than the limit of " + limit / MEGABYTE + " MB or " + MAX_ENTRIES
                            + " files, as a zip bomb does; if you trust it, zip it again without compression");
        }
        for (ZipEntry entry : Collections.list(zip.entries())) {
            if (path(entry).matches("(?s)(/|[A-Za-z]:|(.*/)?\\.\\.(/|$)|.*\\x00).*")) {
                throw new IllegalArgumentException("its entry '" + entry.getName()
                        + "' would be unpacked outside its folder; do not run this FMU");
            }
        }
    }

    /** Copies no more than the entry claims to hold, and checks its sum. */
    private static void copy(ZipFile zip, ZipEntry entry, OutputStream out) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            byte[] buffer = new byte[1 << 16];
            long left = entry.getSize();
            for (int count = in.read(buffer); count >= 0 && left >= 0; count = in.read(buffer)) {
                out.write(buffer, 0, count);
                left -= count;
            }
            if (left != 0 || in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " does not match its size or checksum");
            }
        }
    }

    /** Some tools on Windows write backslashes, and tar begins each path with a dot. */
    private static String path(ZipEntry entry) {
        return entry.getName().replace('\\', '/').replaceFirst("^\\./(?=.)", "");
    }
}
