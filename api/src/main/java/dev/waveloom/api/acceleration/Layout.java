package dev.waveloom.api.acceleration;

import dev.waveloom.api.Mesh;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A window, and how x is laid out in it: field by field, and within a field sample by sample. Immutable, and may be
 * kept, but the start values are valid only until its window has ended.
 */
public final class Layout {
    /** One sample of one field: a stretch of x. */
    public static final class Block {
        private final int index;
        private final int offset;
        private final int size;
        private final double fraction;

        private Block(int index, int offset, int size, double fraction) {
            this.index = index;
            this.offset = offset;
            this.size = size;
            this.fraction = fraction;
        }

        /** Its place in {@link Layout#blocks()}. */
        public int index() {
            return index;
        }

        /** The index in x of its first value. */
        public int offset() {
            return offset;
        }

        /** The number of its values. */
        public int size() {
            return size;
        }

        /** Its time, as a fraction of the window: above 0, and 1 for a field's last sample. */
        public double fraction() {
            return fraction;
        }
    }

    /** One iterated field: a stretch of x made of its samples. */
    public static final class Field {
        private final String name;
        private final double[] startValue;
        private final List<Block> blocks;

        private final @Nullable Mesh mesh;

        private Field(String name, @Nullable Mesh mesh, double[] startValue, List<Block> blocks) {
            this.name = name;
            this.mesh = mesh;
            this.startValue = startValue;
            this.blocks = blocks;
        }

        /** Its name in the case. */
        public String name() {
            return name;
        }

        /** The mesh of its writer. A run always gives it; only a layout that is made by hand may have none. */
        public Optional<Mesh> mesh() {
            return Optional.ofNullable(mesh);
        }

        /** The number of values per vertex, which are interleaved in each sample; 1 without a mesh. */
        public int components() {
            return mesh == null ? 1 : startValue.length / mesh.size();
        }

        /** Its value at the window's start, which is not part of x. For reading only. */
        public double[] startValue() {
            return startValue;
        }

        /** Its samples, in order of time. */
        public List<Block> blocks() {
            return blocks;
        }

        /** The index in x of its first value. */
        public int offset() {
            return blocks.get(0).offset;
        }

        /** The number of its values over all samples. */
        public int size() {
            return blocks.size() * startValue.length;
        }
    }

    private final double start;
    private final double windowSize;
    private final List<Field> fields;
    private final List<Block> blocks;
    private final int size;

    private Layout(double start, double windowSize, List<Field> fields, List<Block> blocks, int size) {
        this.start = start;
        this.windowSize = windowSize;
        this.fields = List.copyOf(fields);
        this.blocks = List.copyOf(blocks);
        this.size = size;
    }

    /** A window with no field yet. */
    public static Layout of(double start, double windowSize) {
        return new Layout(start, windowSize, List.of(), List.of(), 0);
    }

    /**
     * This layout with one more field at its end.
     *
     * @param startValue not copied
     * @param fractions the sample times as increasing fractions of the window, ending in 1
     */
    public Layout withField(String name, double[] startValue, double... fractions) {
        return with(name, null, startValue, fractions);
    }

    /** As {@link #withField(String, double[], double...)}, for a field with equally many values at each vertex. */
    public Layout withField(String name, Mesh mesh, double[] startValue, double... fractions) {
        if (mesh.size() == 0 || startValue.length % mesh.size() != 0) {
            throw new IllegalArgumentException(
                    "'" + name + "' has " + startValue.length + " values for " + mesh.size() + " vertices");
        }
        return with(name, mesh, startValue, fractions);
    }

    private Layout with(String name, @Nullable Mesh mesh, double[] startValue, double[] fractions) {
        if (fractions.length == 0 || fractions[fractions.length - 1] != 1) {
            throw new IllegalArgumentException("the last sample of '" + name + "' must be at the window's end");
        }
        List<Block> all = new ArrayList<>(blocks);
        int end = size;
        for (double fraction : fractions) {
            all.add(new Block(all.size(), end, startValue.length, fraction));
            end = Math.addExact(end, startValue.length);
        }
        List<Field> more = new ArrayList<>(fields);
        more.add(new Field(name, mesh, startValue, List.copyOf(all.subList(blocks.size(), all.size()))));
        return new Layout(start, windowSize, more, all, end);
    }

    /** The time at which the window starts. */
    public double start() {
        return start;
    }

    /** The window's length, which may differ from that of the one before. */
    public double windowSize() {
        return windowSize;
    }

    /** The iterated fields, the same in every window. */
    public List<Field> fields() {
        return fields;
    }

    /** The samples of all fields, in the order of x. */
    public List<Block> blocks() {
        return blocks;
    }

    /** The length of x. */
    public int size() {
        return size;
    }

    /** Fills x so that each field stays at its start value. */
    public void hold(double[] x) {
        for (Field field : fields) {
            for (Block block : field.blocks) {
                System.arraycopy(field.startValue, 0, x, block.offset, block.size);
            }
        }
    }
}
