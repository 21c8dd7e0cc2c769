package dev.waveloom.accelerators.internal.auto.local;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.acceleration.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of x that lies on one mesh, as a table of channels by vertices. A channel is one component of one sample of
 * one field.
 */
final class Channels {
    private record Channel(int field, int offset, int stride) {}

    private final Mesh mesh;
    private final List<Channel> channels = new ArrayList<>();
    private @Nullable Patches patches;
    private @Nullable Laplacian laplacian;

    private Channels(Mesh mesh) {
        this.mesh = mesh;
    }

    /** One table for each mesh of a layout. Meshes with the same vertices count as one. */
    static List<Channels> of(Layout layout) {
        List<Channels> tables = new ArrayList<>();
        for (int f = 0; f < layout.fields().size(); f++) {
            Layout.Field field = layout.fields().get(f);
            Mesh mesh = field.mesh().orElseGet(() -> Mesh.signal(field.startValue().length));
            Channels table = tables.stream()
                    .filter(known -> haveSameVertices(known.mesh, mesh))
                    .findFirst()
                    .orElseGet(() -> new Channels(mesh));
            if (table.channels.isEmpty()) {
                tables.add(table);
            }
            for (Layout.Block block : field.blocks()) {
                for (int component = 0; component < field.components(); component++) {
                    table.channels.add(new Channel(f, block.offset() + component, field.components()));
                }
            }
        }
        return tables;
    }

    int count() {
        return channels.size();
    }

    int vertices() {
        return mesh.size();
    }

    /** The place in the layout of a channel's field. */
    int field(int channel) {
        return channels.get(channel).field;
    }

    /** The index in x of a channel's value at vertex 0. */
    int offset(int channel) {
        return channels.get(channel).offset;
    }

    /** The distance in x from a channel's value at one vertex to that at the next. */
    int stride(int channel) {
        return channels.get(channel).stride;
    }

    Patches patches() {
        if (patches == null) {
            patches = Patches.compact(mesh);
        }
        return patches;
    }

    Laplacian laplacian() {
        if (laplacian == null) {
            laplacian = new Laplacian(mesh);
        }
        return laplacian;
    }

    private static boolean haveSameVertices(Mesh a, Mesh b) {
        return a.size() == b.size() && Arrays.equals(a.coordinates(), b.coordinates());
    }
}
