package dev.waveloom.tube.internal;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.solver.Domain;
import dev.waveloom.api.solver.InputRejectedException;
import java.util.Arrays;
import java.util.Locale;

/**
 * What fluid and wall both know: a tube along the x axis, of unit area at rest, filled with a fluid of unit density.
 *
 * @param waveSpeedSquared the Moens–Korteweg c² = E / (2r) for the radius r = 1/√π
 */
record Tube(double length, int cells, double waveSpeedSquared) {
    static final Option<Double> LENGTH =
            Option.real("length", "Length of the tube").greaterThan(0).withDefault(10.0);
    static final Option<Integer> CELLS = Option.integer(
                    "cells", "Number of cells along the tube; the mesh has one vertex more")
            .atLeast(3)
            .atMost(10_000_000)
            .withDefault(100);
    static final Option<Double> YOUNGS_MODULUS = Option.real(
                    "youngs-modulus",
                    "Young's modulus of the wall, the same in both solvers; a lower one increases the added mass")
            .greaterThan(0)
            .withDefault(10_000.0);

    static Tube of(Options options) {
        return new Tube(options.get(LENGTH), options.get(CELLS), options.get(YOUNGS_MODULUS) * Math.sqrt(Math.PI) / 2);
    }

    int nodes() {
        return cells + 1;
    }

    double x(int node) {
        return length * node / cells;
    }

    /** The nodes as vertices (x, 0), joined by edges. */
    Mesh mesh() {
        double[] coordinates = new double[2 * nodes()];
        Arrays.setAll(coordinates, k -> k % 2 == 0 ? x(k / 2) : 0);
        int[] edges = new int[2 * cells];
        Arrays.setAll(edges, k -> (k + 1) / 2);
        return Mesh.of("tube", 2, coordinates).withEdges(edges);
    }

    Domain domain() {
        Mesh mesh = mesh();
        return Domain.of(mesh, Domain.Cell.LINE, mesh.edges());
    }

    InputRejectedException rejection(double time, int node, String quantity, double value, String consequence) {
        return new InputRejectedException(String.format(
                Locale.ROOT, "at t = %.6g and x = %.6g, %s of %.6g %s", time, x(node), quantity, value, consequence));
    }
}
