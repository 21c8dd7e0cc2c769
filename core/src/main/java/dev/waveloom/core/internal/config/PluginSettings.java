package dev.waveloom.core.internal.config;

import dev.waveloom.api.Provider;
import dev.waveloom.core.internal.plugin.InstalledProvider;
import dev.waveloom.core.internal.plugin.PluginKind;
import dev.waveloom.input.internal.Section;
import java.util.Map;
import java.util.Optional;

/**
 * A table that picks a plugin by its {@code type}.
 *
 * @param installed none if the table has problems
 * @param values the checked options with their defaults, in which a nested plugin is another choice
 */
public record PluginSettings<P extends Provider<?, ?>>(
        PluginKind<P> kind, Section section, Optional<InstalledProvider<P>> installed, Map<String, Object> values) {

    /** The plugin's name. */
    public String type() {
        return installed.map(InstalledProvider::name).orElse("");
    }
}
