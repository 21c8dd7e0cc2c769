package dev.waveloom.testkit;

import dev.waveloom.api.Context;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.mapping.MappingProvider;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Each target takes the value of the source that is nearest along the first axis. */
record NearestMapping(String fault, int[] sources) implements LinearOperator {
    public static final class Factory extends FaultyProvider implements MappingProvider {
        @Override
        public Mapping create(Context context) {
            String fault = fault(context);
            return new Mapping() {
                @Override
                public LinearOperator between(Mesh source, Mesh target) {
                    int[] sources = IntStream.range(0, target.size())
                            .map(vertex -> nearest(source, target.coordinate(vertex, 0), fault))
                            .toArray();
                    return new NearestMapping(fault, sources);
                }

                @Override
                public LinearOperator conservativeBetween(Mesh writer, Mesh reader) {
                    return fault.equals("interpolates-loads")
                            ? between(writer, reader)
                            : Mapping.super.conservativeBetween(writer, reader);
                }
            };
        }

        private static int nearest(Mesh mesh, double x, String fault) {
            if (fault.equals("assumes-order")) {
                return (int) Math.min(
                        mesh.size() - 1,
                        IntStream.range(0, mesh.size())
                                .filter(v -> mesh.coordinate(v, 0) < x)
                                .count());
            }
            double resolution = switch (fault) {
                case "absolute-epsilon" -> 1e-6;
                case "relative-epsilon" -> 1e-3 * Math.abs(x);
                default -> 0;
            };
            return IntStream.range(0, mesh.size())
                    .boxed()
                    .min(Comparator.comparingDouble(
                            vertex -> Math.max(resolution, Math.abs(mesh.coordinate(vertex, 0) - x))))
                    .orElseThrow();
        }
    }

    @Override
    public void apply(double[] source, double[] target, int components) {
        double weight = fault.equals("loses-constants") ? 0.999 : 1;
        Arrays.setAll(target, i -> weight * source[index(i, components)]);
        if (fault.equals("overshoots")) {
            Arrays.setAll(target, i -> 2 * target[i] - source[i % components]);
        }
    }

    @Override
    public void applyTransposed(double[] target, double[] source, int components) {
        if (!fault.equals("does-not-clear")) {
            Arrays.fill(source, 0);
        }
        for (int i = 0; i < target.length; i++) {
            int j = index(i, components);
            source[j] = target[i] + (fault.equals("wrong-transpose") ? 0 : source[j]);
            if (fault.equals("overshoots")) {
                source[j] += target[i];
                source[i % components] -= target[i];
            }
        }
    }

    private int index(int i, int components) {
        return sources[i / components] * components + (fault.equals("mixes-components") ? 0 : i % components);
    }
}
