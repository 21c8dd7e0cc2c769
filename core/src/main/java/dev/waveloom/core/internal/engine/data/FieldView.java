package dev.waveloom.core.internal.engine.data;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Port;

/** A field's accepted values on one of the meshes along its way. */
public interface FieldView {
    /** Its shape and mesh there. */
    Port port();

    default Mesh mesh() {
        return port().mesh();
    }

    /** The value at the end of the last accepted window. */
    double[] startValue();

    /** One of the samples of the window that is being accepted. */
    double[] output(int sample);

    /** The field where it is exchanged. */
    static FieldView of(CoupledField field) {
        return new FieldView() {
            @Override
            public Port port() {
                return field.port();
            }

            @Override
            public double[] startValue() {
                return field.startValue();
            }

            @Override
            public double[] output(int sample) {
                return field.written().values(sample);
            }
        };
    }
}
