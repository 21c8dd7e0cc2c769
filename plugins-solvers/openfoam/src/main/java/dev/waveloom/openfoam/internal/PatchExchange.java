package dev.waveloom.openfoam.internal;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Window;
import dev.waveloom.openfoam.internal.setup.CoupledFields;
import dev.waveloom.openfoam.internal.setup.Quantity;
import java.nio.DoubleBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The ports on the coupled patches, and their values as the function object sends and takes them. */
final class PatchExchange {
    private final PatchMeshes meshes;
    private final Map<Quantity, Port> inputs = new LinkedHashMap<>();
    private final Map<Quantity, Port> outputs = new LinkedHashMap<>();

    PatchExchange(PatchMeshes meshes, CoupledFields fields) {
        this.meshes = meshes;
        fields.reads()
                .forEach(quantity ->
                        inputs.put(quantity, shaped(Port.input(quantity.port(), meshes.of(quantity)), quantity)));
        fields.writes()
                .forEach(quantity ->
                        outputs.put(quantity, shaped(Port.output(quantity.port(), meshes.of(quantity)), quantity)));
    }

    List<Mesh> meshes() {
        return List.of(meshes.of(Quantity.DISPLACEMENT), meshes.of(Quantity.TEMPERATURE));
    }

    List<Port> ports() {
        return Stream.concat(inputs.values().stream(), outputs.values().stream())
                .toList();
    }

    /** The values of a request for a step. OpenFOAM's schemes are implicit, so they take the inputs at its end. */
    double[] request(Window window, double start, double size, double end) {
        DoubleStream.Builder message = DoubleStream.builder().add(start).add(size);
        inputs.forEach((quantity, port) -> {
            double[] values = new double[port.size()];
            window.read(port, end, values);
            meshes.put(quantity, values, message);
        });
        return message.build().toArray();
    }

    /** Hands on each output of a reply, whose first value is not one. */
    void distribute(double[] reply, BiConsumer<Port, double[]> sink) {
        DoubleBuffer message = DoubleBuffer.wrap(reply).position(1);
        outputs.forEach((quantity, port) -> sink.accept(port, meshes.take(quantity, message)));
    }

    private static Port shaped(Port port, Quantity quantity) {
        return quantity.isVector() ? port.vector() : port;
    }
}
