package dev.waveloom.mapping.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The monomials in up to three variables, by rising degree, and within a degree by rising power of the last variable. */
final class Monomials {
    static final int MAX_DEGREE = 4;

    private static final List<Monomials> BY_VARIABLES = List.of(new Monomials(1), new Monomials(2), new Monomials(3));

    /** The product of an earlier monomial and a variable. */
    private record Term(int parent, int variable, int degree, int lastPower) {}

    private final List<Term> terms = new ArrayList<>();
    private final int[] counts = new int[MAX_DEGREE + 1];

    private Monomials(int variables) {
        terms.add(new Term(0, 0, 0, 0));
        counts[0] = 1;
        for (int degree = 1; degree <= MAX_DEGREE; degree++) {
            for (int variable = 0; variable < variables; variable++) {
                for (int parent = 0; parent < counts[degree - 1]; parent++) {
                    Term term = terms.get(parent);
                    if (term.degree == degree - 1 && term.variable <= variable) {
                        terms.add(new Term(
                                parent, variable, degree, term.lastPower + (variable == variables - 1 ? 1 : 0)));
                    }
                }
            }
            counts[degree] = terms.size();
        }
    }

    static Monomials in(int variables) {
        return BY_VARIABLES.get(variables - 1);
    }

    /** The number of monomials up to a degree. */
    int count(int degree) {
        return counts[degree];
    }

    int degree(int index) {
        return terms.get(index).degree;
    }

    int powerOfLastVariable(int index) {
        return terms.get(index).lastPower;
    }

    /** A row for each monomial up to a degree, with its values at some points, which come as a row for each variable. */
    double[][] at(double[][] points, int degree) {
        double[][] values = new double[count(degree)][];
        values[0] = new double[points[0].length];
        Arrays.fill(values[0], 1);
        for (int j = 1; j < values.length; j++) {
            double[] variable = points[terms.get(j).variable];
            double[] row = values[terms.get(j).parent].clone();
            for (int i = 0; i < row.length; i++) {
                row[i] *= variable[i];
            }
            values[j] = row;
        }
        return values;
    }

    /** The values of all monomials at one point. */
    double[] at(double[] point) {
        double[] values = new double[terms.size()];
        values[0] = 1;
        for (int j = 1; j < values.length; j++) {
            values[j] = values[terms.get(j).parent] * point[terms.get(j).variable];
        }
        return values;
    }
}
