package dev.waveloom.mapping.internal.multiscale;

import dev.waveloom.api.Context;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.Option;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import dev.waveloom.mapping.internal.sparse.SparseMatrix;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Joins a 1D pipe to the 3D body round it. Each 3D vertex belongs to the 1D vertex that is nearest along the axis. */
public final class RadialMultiscale implements MappingProvider {
    enum Components {
        ALL,
        FIRST
    }

    private static final Option<Components> COMPONENTS = Option.choice(
                    "components", "Which components of a vector are mapped; the others are zero", Components.class)
            .withDefault(Components.ALL);

    @Override
    public String name() {
        return "radial-multiscale";
    }

    @Override
    public String summary() {
        return "Between a 1D pipe and the 3D body round it, slice by slice";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Multiscale.DIRECTION, Multiscale.AXIS, COMPONENTS);
    }

    @Override
    public Mapping create(Context context) {
        return new Multiscale(context.options()) {
            @Override
            public LinearOperator between(Mesh source, Mesh target) {
                checkAxis(source);
                LinearOperator matrix =
                        spreads ? spread(slices(source, target, axis)) : collect(slices(target, source, axis), target);
                return context.options().get(COMPONENTS) == Components.ALL ? matrix : onComponent(0, matrix);
            }
        };
    }

    /** For each vertex of the body, its vertex of the line; the lower one at a tie. */
    private static int[] slices(Mesh line, Mesh body, int axis) {
        NavigableMap<Double, Integer> along = new TreeMap<>();
        IntStream.range(0, line.size()).forEach(vertex -> along.putIfAbsent(line.coordinate(vertex, axis), vertex));
        return IntStream.range(0, body.size())
                .map(vertex -> {
                    double place = body.coordinate(vertex, axis);
                    Map.Entry<Double, Integer> below =
                            Objects.requireNonNullElse(along.floorEntry(place), along.firstEntry());
                    Map.Entry<Double, Integer> above = Objects.requireNonNullElse(along.ceilingEntry(place), below);
                    return (place > (below.getKey() + above.getKey()) / 2 ? above : below).getValue();
                })
                .toArray();
    }

    private static LinearOperator spread(int[] slices) {
        return new SparseMatrix(
                IntStream.range(0, slices.length).toArray(), () -> (vertex, row) -> row.accept(slices[vertex], 1));
    }

    private static LinearOperator collect(int[] slices, Mesh line) {
        Map<Integer, List<Integer>> members =
                IntStream.range(0, slices.length).boxed().collect(Collectors.groupingBy(vertex -> slices[vertex]));
        for (int vertex = 0; vertex < line.size(); vertex++) {
            if (!members.containsKey(vertex)) {
                throw new SetupException("no vertex of the 3D body lies in the slice of vertex " + vertex + " of "
                        + line + "; check the axis, or make the 1D mesh coarser");
            }
        }
        return new SparseMatrix(IntStream.range(0, line.size()).toArray(), () -> (vertex, row) -> {
            List<Integer> slice = members.getOrDefault(vertex, List.of());
            slice.forEach(from -> row.accept(from, 1.0 / slice.size()));
        });
    }
}
