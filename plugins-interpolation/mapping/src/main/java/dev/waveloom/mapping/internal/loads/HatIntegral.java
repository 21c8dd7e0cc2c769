package dev.waveloom.mapping.internal.loads;

import dev.waveloom.search.internal.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;

/** The quadrature of one vertex's hat function: over its sectors, or along its edges if it lies on a curve. */
final class HatIntegral {
    private final List<EdgeRule> rules;
    private final List<Sector> sectors;

    /** The weights of the points on each edge. The sectors on both sides share them, so they are handed over once. */
    private final double[][] onEdges;

    private double total;

    HatIntegral(List<EdgeRule> rules, List<Sector> sectors) {
        this.rules = rules;
        onEdges = rules.stream().map(rule -> new double[rule.size()]).toArray(double[][]::new);
        sectors.forEach(this::addSector);
        this.sectors = total > 0 ? sectors : List.of();
        if (this.sectors.isEmpty()) {
            rules.forEach(this::addEdge);
        }
    }

    /** Hands over the points, with weights that sum to 1. */
    void emit(Vector centre, ObjDoubleConsumer<Vector> points) {
        points.accept(
                centre,
                Arrays.stream(onEdges).mapToDouble(weights -> weights[0]).sum() / total);
        for (int k = 0; k < onEdges.length; k++) {
            EdgeRule rule = rules.get(k);
            for (int i = 1; i < rule.size(); i++) {
                if (onEdges[k][i] > 0) {
                    points.accept(centre.plus(rule.way().times(rule.nodes()[i])), onEdges[k][i] / total);
                }
            }
        }
        for (Sector sector : sectors) {
            for (int i = 1; i < sector.first().size(); i++) {
                for (int j = 1; j < sector.second().size(); j++) {
                    points.accept(centre.plus(sector.offset(i, j)), sector.weight(i, j) / total);
                }
            }
        }
    }

    private void addSector(Sector sector) {
        double[] onFirst = onEdges[rules.indexOf(sector.first())];
        double[] onSecond = onEdges[rules.indexOf(sector.second())];
        for (int i = 0; i < onFirst.length; i++) {
            for (int j = 0; j < onSecond.length; j++) {
                double weight = sector.weight(i, j);
                total += weight;
                if (j == 0) {
                    onFirst[i] += weight;
                } else if (i == 0) {
                    onSecond[j] += weight;
                }
            }
        }
    }

    private void addEdge(EdgeRule rule) {
        double[] weights = onEdges[rules.indexOf(rule)];
        Arrays.setAll(weights, i -> rule.way().length() * rule.weights()[i] * rule.hat(i));
        total += Arrays.stream(weights).sum();
    }
}
