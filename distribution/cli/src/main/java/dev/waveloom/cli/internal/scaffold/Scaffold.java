package dev.waveloom.cli.internal.scaffold;

import com.google.common.io.Resources;
import dev.waveloom.core.internal.plugin.PluginKind;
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
final class Scaffold {
    private static final Pattern PLACEHOLDER = Pattern.compile("@([A-Za-z]+)@");

    private final Path home;
    private final Path folder;
    private final Name name;
    private final Artifacts artifacts;
    private final Map<String, String> values = new HashMap<>();

    /** A project that takes its launcher, licence and heat case from the distribution in {@code home}. */
    Scaffold(Path home, Path folder, Name name, Artifacts artifacts) {
        this.home = home;
        this.folder = folder;
        this.name = name;
        this.artifacts = artifacts;
        values.put("name", name.text());
        values.put("version", artifacts.version());
    }

    void writePlugin(PluginKind<?> kind) throws IOException {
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
        write("src/main/java/" + path + ".java", filled(kind.name() + "/Plugin.java.txt"));
        write("src/main/java/" + path + "Provider.java", filled(kind.name() + "/Provider.java.txt"));
        write("src/test/java/" + path + "Test.java", filled("plugin/Test.java.txt"));
        write("src/main/resources/META-INF/services/" + kind.service().getName(), fill("@package@.@Class@Provider\n"));
        write("case.toml", kind.equals(PluginKind.SOLVER) ? filled("solver/case.toml") : heatCase());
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
    private String arguments(PluginKind<?> kind) {
        if (kind.equals(PluginKind.SOLVER)) {
            return "case.toml";
        }
        String table = switch (kind.name()) {
            case "accelerator" -> "acceleration";
            case "interpolator" -> "interpolation";
            case "mapping" -> "fields.temperature.mapping";
            default -> kind.name();
        };
        return "case.toml --set " + table + ".type=" + name.text();
    }

    private String heatCase() throws IOException {
        return Files.readString(home.resolve("examples/heat.toml"));
    }

    private void writeBuild(String templates) throws IOException {
        values.put("mirrors", filled("mirrors.md"));
        write("pom.xml", filled(templates + "/pom.xml"));
        write("README.md", filled(templates + "/README.md"));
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

    private String filled(String template) throws IOException {
        return fill(Resources.toString(Resources.getResource(Scaffold.class, template), StandardCharsets.UTF_8));
    }

    private String fill(String text) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(word ->
                        Matcher.quoteReplacement(Objects.requireNonNull(values.get(word.group(1)), word.group())));
    }
}
