package dev.waveloom.acceptance.stored;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.api.Option;
import dev.waveloom.api.internal.ValueType;
import dev.waveloom.core.internal.config.CaseKeys;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** No command, flag, plugin type, case key or choice ever goes. Recording only adds to the list. */
class PromisedNamesTest {
    private static final Path RECORDED =
            Waveloom.CHECKOUT.resolve("distribution/acceptance/src/test/resources/stored/names.txt");

    private final SortedSet<String> names = new TreeSet<>();

    @Test
    void everyRecordedNameIsStillTaken() throws IOException {
        addKeys("time", CaseKeys.TIME);
        addKeys("field", CaseKeys.FIELD);
        addKeys("mapping", CaseKeys.MAPPING);
        addKeys("coupling", CaseKeys.COUPLING);
        addKeys("probe", CaseKeys.PROBE);
        addKeys("output", CaseKeys.RESULTS);
        PluginCatalog.load(List.of())
                .all()
                .forEach(plugin -> addKeys(plugin.kind() + " " + plugin.name(), plugin.options()));
        addFlags();

        assertThat(names).containsAll(Files.readAllLines(RECORDED));
        if (Boolean.getBoolean("waveloom.record")) {
            Files.write(RECORDED, names);
        }
        assertThat(Files.readAllLines(RECORDED))
                .as("-Dwaveloom.record=true records new names")
                .containsAll(names);
    }

    private void addKeys(String table, List<Option<?>> options) {
        names.add(table);
        for (Option<?> option : options) {
            names.add(table + ": " + option.name());
            if (option.internalType() instanceof ValueType.Choice choice) {
                choice.words().forEach(word -> names.add(table + ": " + option.name() + " = " + word));
            }
        }
    }

    /** The completion script has a function for each command, which lists its flags. */
    private void addFlags() {
        String script =
                Waveloom.in(Waveloom.CHECKOUT).run("completion").expect(0).out();
        Pattern.compile("(?s)function _picocli_waveloom_(\\w+)\\(.*?flag_opts=\"(.*?)\".*?arg_opts=\"(.*?)\"")
                .matcher(script)
                .results()
                .forEach(command -> Pattern.compile("-[-\\w]+")
                        .matcher(command.group(2) + " " + command.group(3))
                        .results()
                        .forEach(flag -> names.add("waveloom " + command.group(1) + " " + flag.group())));
        assertThat(names).contains("waveloom run --resume");
    }
}
