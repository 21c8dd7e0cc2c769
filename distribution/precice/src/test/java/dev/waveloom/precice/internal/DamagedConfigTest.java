package dev.waveloom.precice.internal;

import static dev.waveloom.precice.internal.Configurations.keys;
import static dev.waveloom.precice.internal.Configurations.translate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.fuzzing.internal.Fuzz;
import dev.waveloom.fuzzing.internal.Mutations;
import dev.waveloom.fuzzing.internal.Parsing;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.TomlReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A configuration is foreign input: it may be damaged, too large, or point to other files. */
class DamagedConfigTest {
    private static final Path SAMPLES = Path.of("src/test/resources/dev/waveloom/precice/internal");

    @Test
    void opensNoOtherFile(@TempDir Path folder) throws IOException {
        String other = Files.writeString(folder.resolve("other"), "<not well-formed")
                .toUri()
                .toString();
        String root = "<precice-configuration>";
        assertThat(translate(root, "<!DOCTYPE precice-configuration SYSTEM '" + other + "'>" + root)
                        .text())
                .isEqualTo(translate().text());
        for (String entity : List.of("e SYSTEM '" + other + "'", "% e SYSTEM '" + other + "'", "e 'text'")) {
            assertThatThrownBy(() -> translate(root, "<!DOCTYPE x [<!ENTITY " + entity + ">]>" + root))
                    .hasMessageContaining("e' is not resolved");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"features.xml", "version-2.xml"})
    void importsTheSamplesThatAreDamagedBelow(String name) {
        assertThat(keys(ConfigTranslator.translate(SAMPLES.resolve(name)).text()))
                .containsKey("acceleration.type");
    }

    @Test
    void refusesWhatIsTooDeepOrTooLong() {
        for (String excess : List.of("<a>".repeat(100_000), "<a/>".repeat(100_000))) {
            assertThatThrownBy(() -> translate("<log>", excess + "<log>")).hasMessageContaining("the limits are");
        }
    }

    @Fuzz
    void aDamagedConfigurationGivesACaseOrARefusal(@ForAll long seed, @ForAll boolean older) throws IOException {
        String sample = Files.readString(SAMPLES.resolve(older ? "version-2.xml" : "features.xml"));
        String xml = Mutations.ofText(sample, seed);

        Parsing.tryDamaged(
                        () -> {
                            ConfigTranslator.Result result = ConfigTranslator.translate(xml, Origin.of("a.xml"));
                            assertThatCode(() -> TomlReader.parse(result.text(), Origin.of("case")))
                                    .doesNotThrowAnyException();
                            assertThat(result.tables().get().get("solvers")).isPresent();
                        },
                        InvalidInputException.class)
                .ifPresent(message -> assertThat(message).startsWith("a.xml"));
    }

    @Test
    void refusesTooManyFields() throws IOException {
        String xml = Pattern.compile("<(data:scalar|use-data|write-data|read-data|exchange) [^>]*Wärme[^>]*>")
                .matcher(Files.readString(SAMPLES.resolve("wall.xml")))
                .replaceAll(tag -> IntStream.range(0, 1000)
                        .mapToObj(k -> tag.group().replace("Wärme", "Wärme" + (k == 0 ? "" : k)))
                        .collect(Collectors.joining()));

        assertThatThrownBy(() -> ConfigTranslator.translate(xml, Origin.of("wall.xml")))
                .hasMessageContaining("the limit is 1000 fields");
    }
}
