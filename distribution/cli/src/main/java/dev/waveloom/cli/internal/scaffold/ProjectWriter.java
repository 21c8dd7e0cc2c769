package dev.waveloom.cli.internal.scaffold;

import com.google.common.io.Resources;
import dev.waveloom.run.PluginKind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes one project into an empty folder, from templates in which {@code @word@} stands for a value. */
final class ProjectWriter {
    private static final String SOLVER = "solver";
    private static final Pattern PLACEHOLDER = Pattern.compile("@([A-Za-z]+)@");

    private final Path home;
    private final Path folder;
    private final ProjectName name;
    private final BundledRepository artifacts;
    private final Map<String, String> values = new HashMap<>();

    /** A project that takes its launcher, licence and heat case from the distribution in {@code home}. */
    ProjectWriter(Path home, Path folder, ProjectName name, BundledRepository artifacts) {
        this.home = home;
        this.folder = folder;
        this.name = name;
        this.artifacts = artifacts;
        values.put("name", name.text());
        values.put("version", artifacts.version());
    }

    void writePlugin(PluginKind kind) throws IOException {
        String type = name.camelCase() + kind.product().getSimpleName();
        values.put("kind", kind.name());
        values.put("Kind", kind.product().getSimpleName());
        values.put("Class", type);
        values.put("package", name.javaPackage());
        values.put("service", kind.service().getName());
        values.put("apiVersion", artifacts.apiVersion());
        values.put("arguments", arguments(kind));
        writeBuild("plugin");
        String path = name.javaPackage().replace('.', '/') + "/" + type;
        write("src/main/java/" + path + ".java", render(kind.name() + "/Plugin.java.txt"));
        write("src/main/java/" + path + "Provider.java", render(kind.name() + "/Provider.java.txt"));
        write("src/test/java/" + path + "Test.java", render("plugin/Test.java.txt"));
        write(
                "src/main/resources/META-INF/services/" + kind.service().getName(),
                substitute("@package@.@Class@Provider\n"));
        write("case.toml", kind.name().equals(SOLVER) ? render("solver/case.toml") : heatCase());
    }

    void writeDistribution() throws IOException {
        writeBuild("distribution");
        for (String file : List.of("bin/waveloom", "bin/waveloom.cmd")) {
            write("src/" + file, Files.readString(home.resolve(file)));
        }
        write("src/examples/heat.toml", heatCase());
        write("src/licenses/waveloom/LICENSE", Files.readString(home.resolve("LICENSE")));
    }

    /** What {@code waveloom run} needs to use the plugin. */
    private String arguments(PluginKind kind) {
        String type = ".type=" + name.text();
        return switch (kind.name()) {
            case SOLVER -> "case.toml";
            case "accelerator" -> "case.toml --set acceleration" + type;
            case "interpolator" -> "case.toml --set interpolation" + type;
            case "mapping" -> "case.toml --set fields.temperature.mapping" + type;
            case "criterion" -> "case.toml --set convergence" + type;
            case "window-controller" ->
                "case.toml --set window-controller" + type + " --set time.min-window=0.1 --set time.max-window=2";
            case "writer" -> "case.toml --set output.writers." + name.text() + type;
            default -> "case.toml --set " + kind.name() + type;
        };
    }

    private String heatCase() throws IOException {
        return Files.readString(home.resolve("examples/heat.toml"));
    }

    private void writeBuild(String templates) throws IOException {
        values.put("mirrors", render("mirrors.md"));
        write("pom.xml", render(templates + "/pom.xml"));
        write("README.md", render(templates + "/README.md"));
        write(".gitignore", "target/\nresults/\n");
        // Lets "mvn --offline" read the project's own repository.
        write(".mvn/maven.config", "-Daether.offline.protocols=file\n");
        artifacts.copyTo(folder.resolve("repository"));
    }

    private void write(String file, String text) throws IOException {
        Path path = folder.resolve(file);
        Files.createDirectories(path.getParent());
        Files.writeString(path, text);
    }

    private String render(String template) throws IOException {
        return substitute(
                Resources.toString(Resources.getResource(ProjectWriter.class, template), StandardCharsets.UTF_8));
    }

    private String substitute(String text) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(word ->
                        Matcher.quoteReplacement(Objects.requireNonNull(values.get(word.group(1)), word.group())));
    }
}
