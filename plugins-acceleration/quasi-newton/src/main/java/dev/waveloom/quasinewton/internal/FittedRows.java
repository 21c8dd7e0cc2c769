package dev.waveloom.quasinewton.internal;

import dev.waveloom.api.SetupException;
import dev.waveloom.api.acceleration.Layout;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The part of the residual that a method minimises.
 *
 * @param fields the places in the layout of the fields that count; empty for all
 * @param lastSampleOnly whether only each field's last sample counts
 */
public record FittedRows(List<Integer> fields, boolean lastSampleOnly) {
    /**
     * Finds fields by name; no names mean all.
     *
     * @throws SetupException if one of them is not iterated
     */
    public static FittedRows of(List<String> names, boolean lastSampleOnly, Layout layout) {
        return new FittedRows(
                names.stream()
                        .map(name -> indexOf(name, layout))
                        .distinct()
                        .sorted()
                        .toList(),
                lastSampleOnly);
    }

    /**
     * The place of a field in a layout.
     *
     * @throws SetupException if it is not iterated
     */
    public static int indexOf(String name, Layout layout) {
        List<String> iterated = layout.fields().stream().map(Layout.Field::name).toList();
        if (!iterated.contains(name)) {
            throw new SetupException(
                    "no iterated field is called '" + name + "'; choose from '" + String.join("', '", iterated) + "'");
        }
        return iterated.indexOf(name);
    }

    /** Its blocks in a layout. */
    public List<Layout.Block> blocks(Layout layout) {
        return IntStream.range(0, layout.fields().size())
                .filter(field -> fields.isEmpty() || fields.contains(field))
                .mapToObj(layout.fields()::get)
                .flatMap(field -> field.blocks().stream())
                .filter(block -> !lastSampleOnly || block.fraction() == 1)
                .toList();
    }
}
