package dev.waveloom.packaging.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import javax.inject.Inject;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectBuildingException;
import org.codehaus.plexus.util.DirectoryScanner;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.jspecify.annotations.Nullable;

/**
 * Builds the folder target/NAME and the archive target/NAME-VERSION.tar.gz from the project's dependencies. The command
 * line goes to lib/, and each other dependency to a folder of plugins/, each with the libraries that it needs. All
 * under src/ is copied as it is, the launcher among it. Beside the archive go its SHA-256 checksum, and the list of its
 * libraries with their licences.
 */
@Mojo(name = "distribution", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class DistributionMojo extends AbstractMojo {
    private static final String GROUP = "dev.waveloom";

    /** A property by which plugins' poms ask to share a folder, and so a class loader. */
    private static final String FOLDER_PROPERTY = "waveloom.plugin.folder";

    /** The name of the folder, the archive and the launcher. The launcher is also there as bin/waveloom. */
    @Parameter(defaultValue = "${project.artifactId}")
    private String name;

    /** Further files, each set with a directory and optionally a targetPath, includes and excludes. */
    @Parameter
    private List<Resource> extras = List.of();

    /** Whether to build the folder alone. */
    @Parameter(property = "waveloom.skipArchive", defaultValue = "false")
    private boolean skipArchive;

    /** Not part of the API: whether to ship this build's modules in repository/, where alone the provided ones go. */
    @Parameter(defaultValue = "false")
    private boolean shipRepository;

    /** Not part of the API: the Python client's folder, of which a wheel goes to clients/wheels/. */
    @Parameter
    private @Nullable File pythonClient;

    /** The time of every file in the archive, as Maven writes it: in ISO 8601, or in seconds since 1970. */
    @Parameter(property = "project.build.outputTimestamp", defaultValue = "2000-01-01T00:00:00Z")
    private String outputTimestamp;

    private final MavenProject project;
    private final MavenSession session;
    private final ArtifactResolver resolver;
    private final DistributionFiles contents = new DistributionFiles();

    @Inject
    DistributionMojo(RepositorySystem system, ProjectBuilder builder, MavenSession session, MavenProject project) {
        this.project = project;
        this.session = session;
        this.resolver = new ArtifactResolver(system, builder, session, project);
    }

    @Override
    public void execute() throws MojoExecutionException {
        if (project.getDependencies().stream().noneMatch(DistributionMojo::isCommandLine)) {
            throw new MojoExecutionException("A distribution needs the dependency " + GROUP + ":waveloom-cli");
        }
        Path target = Path.of(project.getBuild().getDirectory());
        try {
            addDependencies(new LicenceCollector(contents, target.resolve("licenses.work")));
            addOwnFiles();
            if (pythonClient != null) {
                addWheel(pythonClient.toPath(), target.resolve("wheel.work"));
            }
            write(target);
        } catch (IOException | DependencyResolutionException | ProjectBuildingException e) {
            throw new MojoExecutionException("Cannot assemble " + name + ": " + e.getMessage(), e);
        }
    }

    private void addDependencies(LicenceCollector licences)
            throws IOException, DependencyResolutionException, ProjectBuildingException {
        ShippedRepository repository =
                new ShippedRepository(contents, shipRepository ? session.getProjects() : List.of());
        for (Dependency dependency : project.getDependencies()) {
            if (dependency.getScope().equals("provided")) {
                repository.add(dependency.getGroupId(), dependency.getArtifactId());
            } else if (!dependency.getScope().equals("test")) {
                List<Artifact> jars = resolver.classPath(dependency);
                String folder = isCommandLine(dependency) ? "lib/" : pluginFolder(jars.get(0));
                for (Artifact jar : jars) {
                    contents.add(folder + fileName(jar), jar.getFile().toPath());
                    repository.add(jar.getGroupId(), jar.getArtifactId());
                    if (!jar.getGroupId().equals(GROUP)) {
                        licences.add(jar, resolver.pom(jar));
                    }
                }
            }
        }
        licences.writeIndex();
    }

    private void addOwnFiles() {
        Resource sources = new Resource();
        sources.setDirectory("src");
        addFiles(sources);
        extras.forEach(this::addFiles);
        contents.alias("bin/waveloom", "bin/" + name);
        contents.alias("bin/waveloom.cmd", "bin/" + name + ".cmd");
    }

    private void addWheel(Path source, Path work) throws IOException {
        Path wheel = new PythonWheel(source, project.getVersion()).write(work, contents.source("LICENSE"), time());
        contents.add("clients/wheels/" + wheel.getFileName(), wheel);
    }

    private void addFiles(Resource files) {
        Path folder = project.getBasedir().toPath().resolve(files.getDirectory());
        if (!Files.isDirectory(folder)) {
            getLog().warn("There is no folder " + folder.normalize());
            return;
        }
        DirectoryScanner scanner = new DirectoryScanner();
        scanner.setBasedir(folder.toFile());
        scanner.setIncludes(
                files.getIncludes().isEmpty() ? null : files.getIncludes().toArray(String[]::new));
        scanner.setExcludes(files.getExcludes().toArray(String[]::new));
        scanner.addDefaultExcludes();
        scanner.scan();
        Path place = Path.of(Objects.toString(files.getTargetPath(), ""));
        for (String file : scanner.getIncludedFiles()) {
            contents.add(place.resolve(file).toString().replace(File.separatorChar, '/'), folder.resolve(file));
        }
    }

    private void write(Path target) throws IOException {
        // Tells a launcher that the folder is whole, and holds every change from before this build began.
        Path stamp = target.resolve(name + ".built");
        Files.deleteIfExists(stamp);
        contents.writeFolder(target.resolve(name));
        Files.setLastModifiedTime(
                Files.createFile(stamp), FileTime.from(session.getStartTime().toInstant()));

        String root = name + "-" + project.getVersion();
        Path archive = target.resolve(root + ".tar.gz");
        Path checksum = target.resolve(root + ".tar.gz.sha256");
        Path libraries = target.resolve(root + "-THIRD-PARTY.txt");
        for (Path old : List.of(archive, checksum, libraries)) {
            Files.deleteIfExists(old);
        }
        if (!skipArchive) {
            contents.writeArchive(archive, root, time());
            String digest = new DigestUtils(DigestUtils.getSha256Digest()).digestAsHex(archive);
            Files.writeString(checksum, digest + "  " + archive.getFileName() + "\n");
            Files.copy(contents.source(LicenceCollector.INDEX), libraries);
            getLog().info("Built " + archive);
        }
    }

    private Instant time() throws IOException {
        try {
            return outputTimestamp.matches("\\d{1,12}")
                    ? Instant.ofEpochSecond(Long.parseLong(outputTimestamp))
                    : OffsetDateTime.parse(outputTimestamp).toInstant();
        } catch (DateTimeParseException e) {
            throw new IOException("outputTimestamp is '" + outputTimestamp + "'; write it as 2026-01-01T00:00:00Z", e);
        }
    }

    private String pluginFolder(Artifact plugin) throws ProjectBuildingException {
        String own = plugin.getGroupId().equals(GROUP)
                ? plugin.getArtifactId().replaceFirst("^waveloom-", "")
                : plugin.getGroupId() + "." + plugin.getArtifactId();
        return "plugins/" + resolver.pom(plugin).getProperties().getProperty(FOLDER_PROPERTY, own) + "/";
    }

    private static boolean isCommandLine(Dependency dependency) {
        return dependency.getGroupId().equals(GROUP)
                && dependency.getArtifactId().equals("waveloom-cli");
    }

    private static String fileName(Artifact jar) {
        String classifier = jar.getClassifier().isEmpty() ? "" : "-" + jar.getClassifier();
        return jar.getArtifactId() + "-" + jar.getBaseVersion() + classifier + "." + jar.getExtension();
    }
}
