package dev.waveloom.flap.internal.fluid;

import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;

/** Solutions of the Navier-Stokes equations with no body force. */
enum ExactFlow {
    /** A parabolic profile that is shaken and carried across itself. The elements hold it exactly, on any mesh. */
    SHAKEN_PARABOLA {
        @Override
        double[] velocity(double x, double y, double t) {
            return new double[] {sin(3 * t) + (y - sin(2 * t) / 2) * (y - sin(2 * t) / 2), cos(2 * t)};
        }

        @Override
        double[] acceleration(double x, double y, double t) {
            return new double[] {3 * cos(3 * t), -2 * sin(2 * t)};
        }

        @Override
        double pressure(double x, double y, double t) {
            return FLUID.density() * ((2 * FLUID.viscosity() - 3 * cos(3 * t)) * x + 2 * sin(2 * t) * y);
        }
    },

    /** Taylor and Green's decaying vortices, of wave number 2, drifting along x. */
    DRIFTING_VORTICES {
        @Override
        double[] velocity(double x, double y, double t) {
            double s = 2 * (x - t);
            return new double[] {1 + decay(t) * sin(s) * cos(2 * y), -decay(t) * cos(s) * sin(2 * y)};
        }

        @Override
        double[] acceleration(double x, double y, double t) {
            double[] u = velocity(x, y, t);
            double square = decay(t) * decay(t);
            return new double[] {
                -8 * FLUID.viscosity() * (u[0] - 1) + square * sin(4 * (x - t)),
                -8 * FLUID.viscosity() * u[1] + square * sin(4 * y)
            };
        }

        @Override
        double pressure(double x, double y, double t) {
            return FLUID.density() * decay(t) * decay(t) * (cos(4 * (x - t)) + cos(4 * y)) / 4;
        }

        private double decay(double t) {
            return exp(-8 * FLUID.viscosity() * t);
        }
    };

    static final FluidProperties FLUID = new FluidProperties(2, 0.1);

    abstract double[] velocity(double x, double y, double t);

    /** Of a particle: Du/Dt. */
    abstract double[] acceleration(double x, double y, double t);

    abstract double pressure(double x, double y, double t);
}
