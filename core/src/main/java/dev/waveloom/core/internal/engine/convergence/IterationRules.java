package dev.waveloom.core.internal.engine.convergence;

/**
 * When a window's iteration ends, apart from the criterion.
 *
 * @param implicit whether the scheme is implicit
 * @param iterates whether it is, and some data flows against the order of the solvers
 * @param windowEndOnly whether only a window's last sample is measured
 */
public record IterationRules(
        boolean implicit, boolean iterates, boolean windowEndOnly, int minIterations, int maxIterations) {}
