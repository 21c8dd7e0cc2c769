package dev.waveloom.core.internal.config;

import dev.waveloom.api.Option;
import dev.waveloom.api.Provider;
import dev.waveloom.core.internal.plugin.InstalledProvider;
import dev.waveloom.core.internal.plugin.PluginCatalog;
import dev.waveloom.core.internal.plugin.PluginKind;
import dev.waveloom.input.internal.CheckedTable;
import dev.waveloom.input.internal.OptionReader;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks the tables of a case, and looks up the plugins that they name. */
public final class TableReader {
    private static final String TYPE = "type";
    private static final String RESOURCES = "resources";

    private final PluginCatalog catalog;
    private final Problems problems;
    private final OptionReader reader;

    /** A reader for the tables of one file, from whose folder the paths in defaults start. */
    public TableReader(PluginCatalog catalog, Problems problems, Origin file) {
        this.catalog = catalog;
        this.problems = problems;
        this.reader = new OptionReader(problems, file, this::nested);
    }

    /** Checks a table, in which the other keys are allowed too but are left to the caller. */
    public CheckedTable read(Section section, List<Option<?>> options, Collection<String> otherKeys) {
        return reader.read(section, options, otherKeys);
    }

    /**
     * Checks a table that picks a plugin.
     *
     * @param common keys that every plugin of this kind has
     */
    public <P extends Provider<?, ?>> PluginSettings<P> choose(
            PluginKind<P> kind, Section section, Optional<String> defaultType, List<Option<?>> common) {
        Optional<InstalledProvider<P>> installed =
                isPluginTable(section) ? find(kind, section, defaultType) : Optional.empty();
        if (installed.isEmpty()) {
            return new PluginSettings<>(kind, section, installed, Map.of());
        }
        List<Option<?>> options = new ArrayList<>(installed.get().options());
        options.addAll(common);
        List<String> otherKeys = new ArrayList<>(List.of(TYPE));
        if (kind.equals(PluginKind.SOLVER)
                && section.has(RESOURCES)
                && options.stream().noneMatch(option -> option.name().equals(RESOURCES))) {
            otherKeys.add(RESOURCES);
            problems.add(section.problem(
                    RESOURCES,
                    "a solver of type '" + installed.get().name() + "' is not started through srun: it runs where"
                            + " Waveloom does, on a job's first node; remove this table, and ask for any CPUs that it"
                            + " needs in slurm.options"));
        }
        CheckedTable table = read(section, options, otherKeys);
        return new PluginSettings<>(kind, section, installed.filter(any -> table.valid()), table.values());
    }

    /** Whether a section is a table; if not, that is a problem. */
    public boolean isTable(Section section) {
        return reader.isTable(section);
    }

    private boolean isPluginTable(Section section) {
        if (section.node().value() instanceof String word) {
            problems.add(section.problem("expected a table; write " + section.key() + ".type = \"" + word + "\""));
            return false;
        }
        return isTable(section);
    }

    private <P extends Provider<?, ?>> Optional<InstalledProvider<P>> find(
            PluginKind<P> kind, Section section, Optional<String> defaultType) {
        Optional<String> type =
                section.node().get(TYPE).map(node -> node.plain().toString()).or(() -> defaultType);
        if (type.isEmpty()) {
            Optional<String> slip =
                    Spelling.nearest(TYPE, section.node().entries().keySet());
            problems.add(
                    slip.isPresent()
                            ? section.problem(slip.get(), "unknown key; did you mean 'type'?")
                            : section.problem(TYPE, "missing; choose from " + Words.quoted(catalog.names(kind))));
            return Optional.empty();
        }
        Optional<InstalledProvider<P>> installed = catalog.find(kind, type.get());
        if (installed.isEmpty()) {
            problems.add(section.problem(TYPE, catalog.whyNot(kind, type.get())));
        }
        return installed;
    }

    private Optional<Object> nested(Class<?> product, Section table, Option<?> option) {
        Optional<String> defaultType = option.defaultValue()
                .map(value -> value instanceof Map<?, ?> defaults ? defaults.get(TYPE) : null)
                .map(Object::toString);
        PluginSettings<?> choice = choose(PluginKind.creating(product), table, defaultType, List.of());
        return choice.installed().map(any -> choice);
    }
}
