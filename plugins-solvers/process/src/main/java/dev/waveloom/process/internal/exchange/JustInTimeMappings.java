package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.solver.Port;
import dev.waveloom.launching.internal.ProgramException;
import dev.waveloom.process.internal.wire.MessageDecoder;
import dev.waveloom.process.internal.wire.MessageEncoder;
import dev.waveloom.process.internal.wire.MessageType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Maps between a partner's mesh and points that the program names as it reads or writes. With M the matrix that
 * interpolates from the whole mesh to the points, a read gives M·v, and a write adds Mᵀ·w, which keeps the sum of w.
 */
final class JustInTimeMappings {
    private final DataDeclarations declarations;

    /** Each mapping's last matrix, since a program often uses the same points for several data and times. */
    private final IdentityHashMap<Mapping, Matrix> matrices = new IdentityHashMap<>();

    /** Each input's value at the time of its last read. */
    private final Map<Port, Sample> samples = new HashMap<>();

    JustInTimeMappings(DataDeclarations declarations) {
        this.declarations = declarations;
    }

    /** Gives the values of inputs on their whole meshes. */
    interface Source {
        void read(Port input, double time, double[] values);
    }

    /** Forgets the inputs' values, as an iteration begins. */
    void reset() {
        samples.clear();
    }

    /** Answers a MAP_READ message. */
    void read(MessageDecoder in, MessageEncoder out, List<PortPartition> inputs, Source source) {
        Port port = inputs.get(in.below(inputs.size(), "an input")).port();
        double time = in.real();
        int points = in.count();
        double[] coordinates = in.reals((long) points * port.mesh().dimensions());
        Sample sample = samples.get(port);
        if (sample == null || sample.time != time) {
            sample = new Sample(time, sample == null ? new double[port.size()] : sample.values);
            source.read(port, time, sample.values);
            samples.put(port, sample);
        }
        double[] values = new double[points * port.components()];
        matrix(declarations.readMappings, port, coordinates).apply(sample.values, values, port.components());
        out.begin(MessageType.VALUES).end((long) values.length * Double.BYTES);
        out.bulk(values, 0, values.length).flush();
    }

    /** Adds values at points to an output's sample. */
    void write(Port port, double[] coordinates, double[] values, double[] sample) {
        double[] mapped = new double[port.size()];
        matrix(declarations.writeMappings, port, coordinates).applyTransposed(values, mapped, port.components());
        Arrays.setAll(sample, i -> sample[i] + mapped[i]);
    }

    private LinearOperator matrix(Map<String, Mapping> mappings, Port port, double[] coordinates) {
        Mesh mesh = port.mesh();
        Mapping mapping = mappings.get(mesh.name());
        if (mapping == null || coordinates.length == 0) {
            throw new ProgramException("mapped '" + port.name() + "' with no points, or no mapping for " + mesh);
        }
        Matrix last = matrices.get(mapping);
        if (last == null || !Arrays.equals(last.coordinates, coordinates)) {
            try {
                last = new Matrix(
                        coordinates, mapping.between(mesh, Mesh.of("points", mesh.dimensions(), coordinates)));
            } catch (IllegalArgumentException | SetupException e) {
                throw new ProgramException("cannot map '" + port.name() + "' just in time: " + e.getMessage());
            }
            matrices.put(mapping, last);
        }
        return last.operator;
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Matrix(double[] coordinates, LinearOperator operator) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Sample(double time, double[] values) {}
}
