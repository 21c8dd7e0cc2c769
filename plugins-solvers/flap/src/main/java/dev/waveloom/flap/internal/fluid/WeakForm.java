package dev.waveloom.flap.internal.fluid;

import static dev.waveloom.flap.internal.fluid.TaylorHood.NODES;
import static dev.waveloom.flap.internal.fluid.TaylorHood.POINTS;
import static dev.waveloom.flap.internal.fluid.TaylorHood.UNKNOWNS;
import static dev.waveloom.flap.internal.fluid.TaylorHood.VELOCITIES;
import static dev.waveloom.flap.internal.fluid.TaylorHood.VERTICES;

import java.util.Arrays;

/**
 * The Navier-Stokes equations in ALE form, for a velocity u and pressure p, tested with v and q:
 *
 * <pre>
 * ∫' inertia (u − past)·v − p div v  +  ∫ convection ((u − w)·∇)u·v + diffusion (∇u + ∇uᵀ):∇v − q div u
 * </pre>
 *
 * ∫ is over the mesh as it is now, ∫' is the mean of that and the integral over the mesh before, and w is the mesh's
 * velocity. A time step, its explicit half, a Stokes flow and the force on a wall differ only in the coefficients.
 */
final class WeakForm {
    /** The factors of the three velocity terms. */
    record Coefficients(double inertia, double convection, double diffusion) {}

    private final QuadMesh mesh;
    private final double inertia;
    private final double convection;
    private final double diffusion;
    private final double[] past;
    private final double[] meshVelocity;
    private final CellMap now;
    private final CellMap before;

    // The values in the current cell, in the order of its unknowns.
    private final double[] local = new double[UNKNOWNS];
    private final double[] change = new double[VELOCITIES];
    private final double[] localMeshVelocity = new double[2 * VERTICES];

    // The values at the current point: u − past, u − w, ∇u and p.
    private double changeX;
    private double changeY;
    private double relativeVelocityX;
    private double relativeVelocityY;
    private double dudx;
    private double dudy;
    private double dvdx;
    private double dvdy;
    private double pressure;

    WeakForm(QuadMesh mesh, Coefficients coefficients, double[] past, MeshState now, MeshState before) {
        this.mesh = mesh;
        this.inertia = coefficients.inertia();
        this.convection = coefficients.convection();
        this.diffusion = coefficients.diffusion();
        this.past = past;
        this.meshVelocity = now.velocity();
        this.now = new CellMap(mesh, now.displacement());
        this.before = new CellMap(mesh, before.displacement());
    }

    /** Adds the form's value for each test function to {@code sums}. */
    void addResidual(double[] unknowns, double[] sums) {
        double[] residual = new double[UNKNOWNS];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            enter(cell, unknowns);
            Arrays.fill(residual, 0);
            for (int point = 0; point < POINTS; point++) {
                moveTo(point);
                addResidualAt(point, residual);
            }
            int[] rows = mesh.cellUnknowns[cell];
            for (int k = 0; k < UNKNOWNS; k++) {
                sums[rows[k]] += residual[k];
            }
        }
    }

    /** One cell's part of the residual's derivative by the unknowns. */
    double[][] jacobian(int cell, double[] unknowns) {
        double[][] matrix = new double[UNKNOWNS][UNKNOWNS];
        enter(cell, unknowns);
        for (int point = 0; point < POINTS; point++) {
            moveTo(point);
            addJacobianAt(point, matrix);
        }
        return matrix;
    }

    /** About the norm that the residual would have if its terms did not cancel: the measure of its round-off. */
    double magnitude(double[] unknowns) {
        double sum = 0;
        for (int cell = 0; cell < mesh.cells(); cell++) {
            enter(cell, unknowns);
            now.moveTo(0.5, 0.5);
            double size = Math.abs(now.xXi) + Math.abs(now.xEta) + Math.abs(now.yXi) + Math.abs(now.yEta);
            double speed = largest(local, 0, VELOCITIES) + largest(change, 0, VELOCITIES);
            double stiffness = inertia * now.det + convection * speed * size + diffusion * size * size / now.det;
            double terms = speed * (stiffness + size) + largest(local, VELOCITIES, UNKNOWNS) * size;
            sum += terms * terms;
        }
        return Math.sqrt(sum);
    }

    private void enter(int cell, double[] unknowns) {
        now.enter(cell);
        before.enter(cell);
        int[] indices = mesh.cellUnknowns[cell];
        for (int k = 0; k < UNKNOWNS; k++) {
            local[k] = unknowns[indices[k]];
        }
        for (int k = 0; k < VELOCITIES; k++) {
            change[k] = local[k] - past[indices[k]];
        }
        for (int b = 0; b < VERTICES; b++) {
            localMeshVelocity[2 * b] = meshVelocity[2 * mesh.cellVertices[cell][b]];
            localMeshVelocity[2 * b + 1] = meshVelocity[2 * mesh.cellVertices[cell][b] + 1];
        }
    }

    private void moveTo(int point) {
        now.moveTo(point);
        before.moveTo(point);
        double[] value = TaylorHood.QUADRATIC.values()[point];
        double[] byXi = TaylorHood.QUADRATIC.byXi()[point];
        double[] byEta = TaylorHood.QUADRATIC.byEta()[point];
        double[] bilinear = TaylorHood.BILINEAR.values()[point];
        changeX = dot(value, change, 0, NODES);
        changeY = dot(value, change, 1, NODES);
        relativeVelocityX = dot(value, local, 0, NODES) - dot(bilinear, localMeshVelocity, 0, VERTICES);
        relativeVelocityY = dot(value, local, 1, NODES) - dot(bilinear, localMeshVelocity, 1, VERTICES);
        double uXi = dot(byXi, local, 0, NODES);
        double uEta = dot(byEta, local, 0, NODES);
        double vXi = dot(byXi, local, 1, NODES);
        double vEta = dot(byEta, local, 1, NODES);
        double inverse = 1 / now.det;
        dudx = now.dx(uXi, uEta) * inverse;
        dudy = now.dy(uXi, uEta) * inverse;
        dvdx = now.dx(vXi, vEta) * inverse;
        dvdy = now.dy(vXi, vEta) * inverse;
        pressure = 0;
        for (int b = 0; b < VERTICES; b++) {
            pressure += bilinear[b] * local[VELOCITIES + b];
        }
    }

    private void addResidualAt(int point, double[] residual) {
        double weight = TaylorHood.WEIGHTS[point];
        double mass = weight * inertia * (now.det + before.det) / 2;
        double volume = weight * now.det;
        double sourceX = mass * changeX + volume * convection * (relativeVelocityX * dudx + relativeVelocityY * dudy);
        double sourceY = mass * changeY + volume * convection * (relativeVelocityX * dvdx + relativeVelocityY * dvdy);

        // The stress, as its flux through the lines of constant ξ and of constant η. Half the pressure acts on each
        // mesh.
        double half = weight * pressure / 2;
        double xx = weight * diffusion * 2 * dudx - half;
        double xy = weight * diffusion * (dudy + dvdx);
        double yy = weight * diffusion * 2 * dvdy - half;
        double xiFluxX = xx * now.yEta - xy * now.xEta - half * before.yEta;
        double xiFluxY = xy * now.yEta - yy * now.xEta + half * before.xEta;
        double etaFluxX = xy * now.xXi - xx * now.yXi + half * before.yXi;
        double etaFluxY = yy * now.xXi - xy * now.yXi - half * before.xXi;

        double[] value = TaylorHood.QUADRATIC.values()[point];
        double[] byXi = TaylorHood.QUADRATIC.byXi()[point];
        double[] byEta = TaylorHood.QUADRATIC.byEta()[point];
        for (int a = 0; a < NODES; a++) {
            residual[2 * a] += sourceX * value[a] + xiFluxX * byXi[a] + etaFluxX * byEta[a];
            residual[2 * a + 1] += sourceY * value[a] + xiFluxY * byXi[a] + etaFluxY * byEta[a];
        }
        double[] bilinear = TaylorHood.BILINEAR.values()[point];
        for (int b = 0; b < VERTICES; b++) {
            residual[VELOCITIES + b] -= volume * (dudx + dvdy) * bilinear[b];
        }
    }

    private void addJacobianAt(int point, double[][] matrix) {
        double[] value = TaylorHood.QUADRATIC.values()[point];
        double[] byXi = TaylorHood.QUADRATIC.byXi()[point];
        double[] byEta = TaylorHood.QUADRATIC.byEta()[point];
        double[] bilinear = TaylorHood.BILINEAR.values()[point];
        double weight = TaylorHood.WEIGHTS[point];
        double mass = weight * inertia * (now.det + before.det) / 2;
        double viscous = weight * diffusion / now.det;
        for (int a = 0; a < NODES; a++) {
            double[] rowX = matrix[2 * a];
            double[] rowY = matrix[2 * a + 1];
            double ax = now.dx(byXi[a], byEta[a]);
            double ay = now.dy(byXi[a], byEta[a]);
            double convective = weight * convection * value[a];
            for (int b = 0; b < NODES; b++) {
                double bx = now.dx(byXi[b], byEta[b]);
                double by = now.dy(byXi[b], byEta[b]);
                double both = mass * value[a] * value[b]
                        + convective * (relativeVelocityX * bx + relativeVelocityY * by)
                        + viscous * (ax * bx + ay * by);
                double reaction = convective * value[b] * now.det;
                rowX[2 * b] += reaction * dudx + viscous * ax * bx + both;
                rowX[2 * b + 1] += reaction * dudy + viscous * ay * bx;
                rowY[2 * b] += reaction * dvdx + viscous * ax * by;
                rowY[2 * b + 1] += reaction * dvdy + viscous * ay * by + both;
            }
            double meanX = (ax + before.dx(byXi[a], byEta[a])) / 2;
            double meanY = (ay + before.dy(byXi[a], byEta[a])) / 2;
            for (int b = 0; b < VERTICES; b++) {
                double q = weight * bilinear[b];
                rowX[VELOCITIES + b] -= q * meanX;
                rowY[VELOCITIES + b] -= q * meanY;
                matrix[VELOCITIES + b][2 * a] -= q * ax;
                matrix[VELOCITIES + b][2 * a + 1] -= q * ay;
            }
        }
    }

    /** One component of a field of vectors, combined by the values of some shape functions. */
    private static double dot(double[] shapes, double[] vectors, int component, int count) {
        double sum = 0;
        for (int a = 0; a < count; a++) {
            sum += shapes[a] * vectors[2 * a + component];
        }
        return sum;
    }

    private static double largest(double[] values, int from, int to) {
        double largest = 0;
        for (int k = from; k < to; k++) {
            largest = Math.max(largest, Math.abs(values[k]));
        }
        return largest;
    }
}
