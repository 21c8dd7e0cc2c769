package dev.waveloom.calculix.internal.mesh;

import dev.waveloom.api.SetupException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Converts between a flux q at the vertices and the nodal loads Q = M q, where Mᵢⱼ = ∫ Nᵢ Nⱼ dA over the interface. A
 * node's own area would not do: at the corner of a quadratic face it is zero or negative.
 */
public final class SurfaceIntegral {
    private static final double TOLERANCE = 1e-14;
    private static final int MAX_ITERATIONS = 1000;

    private final CouplingInterface surface;
    private final List<int[]> indices = new ArrayList<>();
    private final List<double[][]> matrices = new ArrayList<>();
    private final double[] diagonal;

    public SurfaceIntegral(CouplingInterface surface) {
        this.surface = surface;
        double[] nodal = new double[surface.nodes().length];
        for (Face face : surface.faces()) {
            int[] local = Arrays.stream(face.nodes()).map(surface::indexOf).toArray();
            double[][] mass = face.massMatrix(
                    Arrays.stream(local).mapToObj(surface::position).toArray(double[][]::new));
            for (int i = 0; i < local.length; i++) {
                nodal[local[i]] += mass[i][i];
            }
            indices.add(local);
            matrices.add(mass);
        }
        for (int i = 0; i < nodal.length; i++) {
            if (!(nodal[i] > 0)) {
                throw new SetupException("heat-flux needs an area, but node " + surface.nodes()[i]
                        + " lies on no coupled face; give surface, or a set with all nodes of its faces");
            }
        }
        diagonal = surface.sum(nodal);
    }

    /** The nodal loads of a flux. */
    public double[] loads(double[] flux) {
        double[] nodal = surface.copyToNodes(flux);
        double[] loads = new double[nodal.length];
        for (int face = 0; face < indices.size(); face++) {
            int[] local = indices.get(face);
            double[][] mass = matrices.get(face);
            for (int i = 0; i < local.length; i++) {
                for (int j = 0; j < local.length; j++) {
                    loads[local[i]] += mass[i][j] * nodal[local[j]];
                }
            }
        }
        return loads;
    }

    /** The flux that has these loads, by conjugate gradients. Scaled by its diagonal, M is well conditioned. */
    public double[] flux(double[] loads) {
        double[] residual = surface.sum(loads);
        double[] flux = new double[residual.length];
        double[] direction = new double[residual.length];
        double first = scaledSquare(residual);
        double previous = first;
        double square = first;
        for (int k = 0; k < MAX_ITERATIONS && square > TOLERANCE * TOLERANCE * first; k++) {
            for (int i = 0; i < flux.length; i++) {
                direction[i] = residual[i] / diagonal[i] + square / previous * direction[i];
            }
            double[] image = surface.sum(loads(direction));
            double curvature = 0;
            for (int i = 0; i < flux.length; i++) {
                curvature += direction[i] * image[i];
            }
            for (int i = 0; i < flux.length; i++) {
                flux[i] += square / curvature * direction[i];
                residual[i] -= square / curvature * image[i];
            }
            previous = square;
            square = scaledSquare(residual);
        }
        return flux;
    }

    private double scaledSquare(double[] residual) {
        double sum = 0;
        for (int i = 0; i < residual.length; i++) {
            sum += residual[i] * residual[i] / diagonal[i];
        }
        return sum;
    }
}
