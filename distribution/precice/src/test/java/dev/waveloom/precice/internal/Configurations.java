package dev.waveloom.precice.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.input.internal.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;

/** Variants of a sample configuration, and the keys of their cases. */
final class Configurations {
    private Configurations() {}

    /** Imports the sample, with single quotes, after replacing each given text by the next. */
    static ConfigTranslator.Result translate(String... edits) {
        String xml;
        try (InputStream in = Configurations.class.getResourceAsStream("wall.xml")) {
            xml = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).replace('"', '\'');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (int i = 0; i < edits.length; i += 2) {
            assertThat(xml).contains(edits[i]);
            xml = xml.replace(edits[i], edits[i + 1]);
        }
        return ConfigTranslator.translate(xml, Origin.of("wall.xml"));
    }

    static Map<String, Object> keys(String toml) {
        TomlParseResult table = Toml.parse(toml);
        assertThat(table.errors()).isEmpty();
        Map<String, Object> values = new TreeMap<>();
        table.dottedEntrySet()
                .forEach(entry -> values.put(
                        entry.getKey(), entry.getValue() instanceof TomlArray list ? list.toJson() : entry.getValue()));
        return values;
    }
}
