package dev.waveloom.core.internal.restart;

import dev.waveloom.api.StateReader;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.TomlReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The resolved case in a restart file, and what it takes to go on from one of format 1. */
public final class StoredCase {
    static final String KEY = "case";

    /** What a run did before these tables existed. */
    private static final Map<String, Object> IMPLIED = Map.of(
            "convergence", Map.of("type", "residual"),
            "window-controller", Map.of("type", "iterations", "growth", 1.5, "shrinkage", 0.5));

    private StoredCase() {}

    /**
     * The user's case as a resumed run reads it. If the saved run had format 1, it gets that format's defaults: the
     * criterion with its tolerance, and the options of its mappings.
     */
    public static TomlNode withSavedDefaults(TomlNode file, Path out) {
        return RestartFiles.peekCase(out)
                .flatMap(StoredCase::tryParse)
                .filter(saved -> saved.get("format")
                        .filter(format -> format.value().equals(1L))
                        .isPresent())
                .map(saved -> withMappingOptions(file, saved).with("format", TomlNode.of(1L, file.origin())))
                .orElse(file);
    }

    static TomlNode read(StateReader state) {
        TomlNode saved = parse(new String(state.getBytes(KEY), StandardCharsets.UTF_8));
        return withMissing(saved, TomlNode.of(IMPLIED, saved.origin()));
    }

    static TomlNode parse(String text) {
        return TomlReader.parse(text, Origin.of("the restart file"));
    }

    private static Optional<TomlNode> tryParse(String text) {
        try {
            return Optional.of(parse(text));
        } catch (InvalidInputException e) {
            return Optional.empty(); // The damage is reported when the whole file is read.
        }
    }

    private static TomlNode withMappingOptions(TomlNode file, TomlNode saved) {
        TomlNode result = file;
        for (Map.Entry<String, TomlNode> field :
                file.get("fields").map(TomlNode::entries).orElse(Map.of()).entrySet()) {
            Optional<TomlNode> given = field.getValue().get("mapping");
            Optional<TomlNode> stored = saved.get("fields")
                    .flatMap(fields -> fields.get(field.getKey()))
                    .flatMap(table -> table.get("mapping"));
            if (given.isPresent() && stored.isPresent() && type(given.get()).equalsIgnoreCase(type(stored.get()))) {
                TomlNode filled = field.getValue().with("mapping", withMissing(given.get(), stored.get()));
                result =
                        result.with("fields", result.get("fields").orElseThrow().with(field.getKey(), filled));
            }
        }
        return result;
    }

    private static TomlNode withMissing(TomlNode table, TomlNode defaults) {
        Map<String, TomlNode> entries = new LinkedHashMap<>(table.entries());
        defaults.entries().forEach(entries::putIfAbsent);
        return TomlNode.table(entries, table.origin());
    }

    private static String type(TomlNode table) {
        return table.get("type").map(type -> type.value().toString()).orElse("");
    }
}
