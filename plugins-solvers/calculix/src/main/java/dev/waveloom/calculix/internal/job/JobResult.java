package dev.waveloom.calculix.internal.job;

import java.util.List;
import java.util.Map;

/**
 * What a job has left. The texts have a character for each byte.
 *
 * @param values each variable's nodal array at the end of each step
 * @param time the total time at the end
 * @param restart the restart file of the last step
 */
public record JobResult(
        Map<NodalVariable, List<double[]>> values, double time, byte[] restart, String frd, String dat, String log) {}
