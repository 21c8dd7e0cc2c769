package dev.waveloom.core.internal.door;

import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.run.Located;
import java.util.Optional;

/** Reads a caller's values that carry their places. */
public final class LocatedValues {
    private LocatedValues() {}

    /** The same tree, in which a part without a place has that of its parent. */
    public static TomlNode toNode(Located located) {
        return TomlNode.of(
                located.value(),
                new Origin(located.source(), located.line(), located.folder()),
                part -> part instanceof Located inner ? Optional.of(toNode(inner)) : Optional.empty());
    }
}
