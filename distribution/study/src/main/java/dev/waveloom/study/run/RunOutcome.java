package dev.waveloom.study.run;

/**
 * How one run of a study ended, or why it cannot start.
 *
 * @param run its folder under {@code runs/}; after a mere check, its variant and its values on the axes
 * @param status how it ended
 * @param message what went wrong, with paths that start from the study's folder; empty on success
 */
public record RunOutcome(String run, RunStatus status, String message) {}
