package dev.waveloom.packaging.internal;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.maven.model.License;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.artifact.Artifact;

/** Gathers {@code licenses/}: what each library's pom declares, and the licence and notice files in its jar. */
final class LicenceCollector {
    /** The list of all libraries, in the distribution. */
    static final String INDEX = "licenses/THIRD-PARTY.txt";

    private static final Pattern LEGAL_FILE =
            Pattern.compile("(META-INF/)?(LICEN[CS]E|NOTICE|COPYING)[\\w.-]*(?<!\\.class)", Pattern.CASE_INSENSITIVE);

    private final SortedMap<String, String> paragraphs = new TreeMap<>();
    private final DistributionFiles contents;
    private final Path work;

    /** Licences that will be added to the contents, by way of a working folder. */
    LicenceCollector(DistributionFiles contents, Path work) {
        this.contents = contents;
        this.work = work;
    }

    void add(Artifact library, MavenProject pom) throws IOException {
        String id = library.getGroupId() + ":" + library.getArtifactId() + ":" + library.getVersion();
        StringBuilder paragraph = new StringBuilder(id).append('\n');
        for (License licence : pom.getLicenses()) {
            String line = Objects.toString(licence.getName(), "") + "  " + Objects.toString(licence.getUrl(), "");
            paragraph.append("  ").append(line.strip()).append('\n');
        }
        if (pom.getLicenses().isEmpty()) {
            paragraph.append("  Its pom declares no licence.\n");
        }
        paragraphs.put(id, paragraph.toString());
        extractLegalFiles(library);
    }

    void writeIndex() throws IOException {
        String heading = """
                The libraries in lib/ and plugins/, with the licences that they declare. The folders in licenses/
                hold the licence and notice files of those whose jars carry any.

                """;
        Path index = Files.createDirectories(work).resolve("THIRD-PARTY.txt");
        Files.writeString(index, heading + String.join("\n", paragraphs.values()));
        contents.add(INDEX, index);
    }

    private void extractLegalFiles(Artifact library) throws IOException {
        String folder = library.getArtifactId() + "-" + library.getVersion();
        try (ZipFile jar = new ZipFile(library.getFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (LEGAL_FILE.matcher(entry.getName()).matches()) {
                    String name = entry.getName().substring(entry.getName().indexOf('/') + 1);
                    Path copy = Files.createDirectories(work.resolve(folder)).resolve(name);
                    try (InputStream text = jar.getInputStream(entry)) {
                        Files.copy(text, copy, REPLACE_EXISTING);
                    }
                    contents.add("licenses/" + folder + "/" + name, copy);
                }
            }
        }
    }
}
