package dev.waveloom.flap.internal.fluid;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;

/**
 * The result of one time step. Its arrays are never changed, and are compared by identity.
 *
 * @param dt the size of the step; zero for the initial state
 * @param unknowns the velocities at the step's end, and the pressures at its middle
 * @param mesh the mesh at the step's end
 */
record TimeLevel(double dt, double[] unknowns, MeshState mesh) {
    /** The size of this step, as the one before a step of size {@code next}. Before the start, steps count as even. */
    double dtBefore(double next) {
        return isInitial() ? next : dt;
    }

    boolean isInitial() {
        return dt == 0;
    }

    void save(StateWriter writer) {
        writer.putDouble("dt", dt);
        writer.putDoubles("unknowns", unknowns);
        writer.putDoubles("displacement", mesh.displacement());
        writer.putDoubles("mesh-velocity", mesh.velocity());
    }

    static TimeLevel load(StateReader reader) {
        MeshState mesh = new MeshState(reader.getDoubles("displacement"), reader.getDoubles("mesh-velocity"));
        return new TimeLevel(reader.getDouble("dt"), reader.getDoubles("unknowns"), mesh);
    }
}
