package dev.waveloom.study.internal.file;

import dev.waveloom.input.internal.Overrides;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.study.internal.results.StudyDesign;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Every combination of variants, cases and axes. A combination is a point: one number, whose digits are its positions
 * on the axes. Its case is made when it is needed, so that a large study holds none in memory.
 */
public final class ParameterGrid {
    private static final int VARIANTS = 0;
    private static final int CASES = 1;

    private final List<Axis> axes = new ArrayList<>();
    private final TomlNode base;
    private final List<TomlNode> last;

    /** A grid whose cases have no key if there is just one, and in which some changes follow all others. */
    ParameterGrid(Axis variants, Axis cases, List<Axis> keys, TomlNode base, List<TomlNode> last) {
        axes.addAll(List.of(variants, cases));
        axes.addAll(keys);
        this.base = base;
        this.last = List.copyOf(last);
    }

    /** The case at a point, with all changes made. */
    public TomlNode tree(int point) {
        List<TomlNode> changes = new ArrayList<>(List.of(base));
        for (int axis = 0; axis < axes.size(); axis++) {
            if (axis != CASES) {
                changes.add(value(point, axis).table());
            }
        }
        changes.addAll(last);
        return Overrides.apply(value(point, CASES).table(), changes);
    }

    public String variant(int point) {
        return value(point, VARIANTS).labels().get(0);
    }

    /** The value of each axis at a point, by its key and in the file's order. */
    public Map<String, String> place(int point) {
        Map<String, String> place = new LinkedHashMap<>();
        for (int axis = CASES; axis < axes.size(); axis++) {
            List<String> keys = axes.get(axis).keys();
            for (int i = 0; i < keys.size(); i++) {
                place.put(keys.get(i), value(point, axis).labels().get(i));
            }
        }
        return place;
    }

    /** The keys that were given as {@code "*"}. */
    public List<String> everyTypeKeys() {
        return axes.stream()
                .filter(Axis::everyType)
                .map(axis -> axis.keys().get(0))
                .toList();
    }

    /** A number that is the same for points that differ only in the types that {@code "*"} stands for. */
    public int apartFromTypes(int point) {
        int rest = 0;
        for (int axis = 0; axis < axes.size(); axis++) {
            rest = axes.get(axis).everyType()
                    ? rest
                    : rest * axes.get(axis).values().size() + position(point, axis);
        }
        return rest;
    }

    BigInteger size() {
        return axes.stream()
                .map(axis -> BigInteger.valueOf(axis.values().size()))
                .reduce(BigInteger.ONE, BigInteger::multiply);
    }

    List<Axis> axes() {
        return axes;
    }

    /** The names that a run can be picked by: {@code variant} and the axes' keys. */
    List<String> keys() {
        return axes.stream().flatMap(axis -> axis.keys().stream()).toList();
    }

    Optional<Axis> axis(String key) {
        return axes.stream().filter(axis -> axis.keys().contains(key)).findFirst();
    }

    int position(int point, int axis) {
        int rest = point;
        for (int faster = axes.size() - 1; faster > axis; faster--) {
            rest /= axes.get(faster).values().size();
        }
        return rest % axes.get(axis).values().size();
    }

    List<String> variants() {
        return axes.get(VARIANTS).labels(StudyDesign.VARIANT);
    }

    List<StudyDesign.Axis> columns() {
        List<StudyDesign.Axis> columns = new ArrayList<>();
        for (int group = CASES; group < axes.size(); group++) {
            for (String key : axes.get(group).keys()) {
                columns.add(new StudyDesign.Axis(key, axes.get(group).labels(key), group));
            }
        }
        return columns;
    }

    private Axis.Value value(int point, int axis) {
        return axes.get(axis).values().get(position(point, axis));
    }
}
