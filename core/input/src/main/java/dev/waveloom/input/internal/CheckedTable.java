package dev.waveloom.input.internal;

import dev.waveloom.api.Option;
import java.util.Map;
import java.util.Optional;

/**
 * The checked entries of a table.
 *
 * @param values by key, with the defaults; an entry at fault is missing
 * @param valid whether no entry was at fault
 */
public record CheckedTable(Section section, Map<String, Object> values, boolean valid) {
    /** An entry's value, unless it was left out or is at fault. */
    @SuppressWarnings("unchecked") // The option's own type converted the value.
    public <T> Optional<T> find(Option<T> option) {
        return Optional.ofNullable((T) values.get(option.name()));
    }

    /** The value of an entry that has a default, which also stands in for one at fault; or of a valid table's entry. */
    @SuppressWarnings("unchecked") // A default has its option's type.
    public <T> T get(Option<T> option) {
        return find(option).orElseGet(() -> (T) option.defaultValue().orElseThrow());
    }
}
