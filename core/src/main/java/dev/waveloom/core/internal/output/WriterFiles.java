package dev.waveloom.core.internal.output;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.output.ResultFiles;
import dev.waveloom.input.internal.ResultFileNames;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;

/** Lets writers into the run's folder, and keeps them from Waveloom's own files and from each other's. */
final class WriterFiles implements ResultFiles {
    private static final Set<String> RESERVED = Set.of(
            ResultFileNames.SUMMARY,
            ResultFileNames.CASE,
            ResultFileNames.FAILURE_LOG,
            ResultFileNames.REPORT,
            "restart",
            "logs");

    private final GrowingFiles files;
    private boolean opening = true;

    WriterFiles(GrowingFiles files) {
        this.files = files;
    }

    /** A file that was opened later would have no length in the restart files before it. */
    void endOpening() {
        opening = false;
    }

    @Override
    public GrowingFile open(String name, String header, String footer) {
        if (!opening) {
            throw new PluginException("it opened the growing file '" + name + "' after its method open had returned");
        }
        if (!StandardCharsets.US_ASCII.newEncoder().canEncode(footer)) {
            throw new PluginException("the footer of '" + name + "' is not ASCII");
        }
        GrowingFiles.Rows file = files.open(checked(name), header, footer);
        return rows -> file.row().append(rows);
    }

    @Override
    public void write(String name, Content content) {
        files.folder().replace(files.folder().claimOnce(checked(name)), false, content::writeTo);
    }

    private String checked(String name) {
        List<String> parts = List.of(name.split("/", -1));
        if (parts.stream().anyMatch(part -> !part.matches("[^.\\\\\\p{Cntrl}][^\\\\\\p{Cntrl}]*"))) {
            throw new PluginException("'" + name + "' cannot name a result file; use a relative path with slashes, no"
                    + " part of which begins with a dot");
        }
        if (RESERVED.contains(parts.get(0)) || files.isOpen(name)) {
            throw new PluginException("the file '" + name + "' belongs to Waveloom or to another writer");
        }
        return name;
    }
}
