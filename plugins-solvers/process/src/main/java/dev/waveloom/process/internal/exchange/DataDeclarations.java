package dev.waveloom.process.internal.exchange;

import dev.waveloom.api.solver.Binding;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.process.internal.wire.MessageEncoder;
import dev.waveloom.process.internal.wire.MessageType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The inputs and outputs that the case declares for a program. Messages name an input or an output by its index here. */
public final class DataDeclarations {
    private static final int START_VALUE = 1;
    private static final int CONNECTIVITY = 2;

    final int dimensions;
    final List<DataDeclaration> inputs;
    final List<DataDeclaration> outputs;

    public DataDeclarations(SolverContext context, int dimensions) {
        this.dimensions = dimensions;
        this.inputs = declare(context.inputs(), true);
        this.outputs = declare(context.outputs(), false);
    }

    /** Sends them to a rank that has just connected, with the folder of shared memory, or an empty text for none. */
    public void welcome(MessageEncoder out, String sharedFolder) {
        out.begin(MessageType.WELCOME)
                .integer(MessageType.VERSION)
                .integer(dimensions)
                .text(sharedFolder);
        for (List<DataDeclaration> list : List.of(inputs, outputs)) {
            out.integer(list.size());
            for (DataDeclaration data : list) {
                out.text(data.name())
                        .text(data.mesh())
                        .integer(data.vector() ? dimensions : 1)
                        .integer((data.startValue() ? START_VALUE : 0) | (data.connectivity() ? CONNECTIVITY : 0));
            }
        }
        out.end();
    }

    private static List<DataDeclaration> declare(List<Binding> bindings, boolean input) {
        Map<List<String>, DataDeclaration> distinct = new LinkedHashMap<>();
        for (Binding binding : bindings) {
            DataDeclaration data = DataDeclaration.of(binding, input);
            distinct.merge(List.of(data.name(), data.mesh()), data, DataDeclaration::merge);
        }
        return List.copyOf(distinct.values());
    }
}
