package dev.waveloom.acceptance.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.api.Option;
import dev.waveloom.core.internal.config.CaseKeys;
import dev.waveloom.core.internal.config.OptionText;
import dev.waveloom.core.internal.plugin.InstalledProvider;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.core.internal.plugin.PluginKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Generates the tables of the case reference from the declared options. */
class CaseReferenceTest {
    private static final Path PAGE = Waveloom.CHECKOUT.resolve("docs/case-reference.md");
    private static final String MARK =
            "<!-- The rest is generated from the declared options: see CONTRIBUTING.md. -->\n";

    private final PluginCatalog catalog = PluginCatalog.load(List.of());
    private final StringBuilder text = new StringBuilder();

    @Test
    void thePageListsEveryDeclaredOption() throws IOException {
        String page = Files.readString(PAGE);
        assertThat(page).contains(MARK);
        String expected = page.substring(0, page.indexOf(MARK)) + MARK + generate();
        if (Boolean.getBoolean("waveloom.record")) {
            Files.writeString(PAGE, expected);
        } else {
            assertThat(page).as("%s; -Dwaveloom.record=true rewrites it", PAGE).isEqualTo(expected);
        }
    }

    private String generate() {
        section("[time]", CaseKeys.TIME);
        section("[fields.NAME]", CaseKeys.FIELD);
        section("[coupling]", CaseKeys.COUPLING);
        section("[schemes.NAME]", CaseKeys.SCHEMES);
        section("[probes.NAME]", CaseKeys.PROBE);
        section("[output]", CaseKeys.RESULTS);
        plugins("[solvers.NAME]", List.of(), PluginKind.SOLVER);
        plugins("[interpolation]", List.of(), PluginKind.INTERPOLATOR);
        plugins("[acceleration]", List.of(), PluginKind.ACCELERATOR);
        plugins("[predictor]", List.of(), PluginKind.PREDICTOR);
        plugins("[convergence]", List.of(), PluginKind.CRITERION);
        plugins("[window-controller]", List.of(), PluginKind.WINDOW_CONTROLLER);
        plugins("[fields.NAME.mapping]", CaseKeys.MAPPING, PluginKind.MAPPING);
        plugins("[output.writers.NAME]", List.of(), PluginKind.WRITER);
        return text.toString();
    }

    private void section(String table, List<Option<?>> options) {
        text.append("\n## `").append(table).append("`\n").append(table(options));
    }

    private void plugins(String table, List<Option<?>> common, PluginKind<?> kind) {
        section(table, common);
        Map<String, String> firstWith = new HashMap<>();
        for (InstalledProvider<?> plugin : catalog.all()) {
            if (plugin.kind().equals(kind)) {
                String options = table(plugin.options());
                String twin = options.isEmpty() ? null : firstWith.putIfAbsent(options, plugin.name());
                text.append("\n### `type = \"%s\"`\n\n%s.\n".formatted(plugin.name(), plugin.summary()))
                        .append(twin == null ? options : "It has the keys of `" + twin + "`.\n");
            }
        }
    }

    private static String table(List<Option<?>> options) {
        return options.isEmpty()
                ? ""
                : options.stream()
                        .map(option -> "| `%s` | %s | %s | %s |\n"
                                .formatted(
                                        option.name(),
                                        OptionText.type(option),
                                        OptionText.fallback(option).replaceFirst("^default (.*)", "`$1`"),
                                        option.meaning().replace("|", "\\|")))
                        .collect(Collectors.joining(
                                "", "\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n", ""));
    }
}
