package dev.waveloom.slurm.internal.run;

import java.util.OptionalInt;

/**
 * What a job has noted for its next turn, and for the command that follows it. A turn lasts from a start to a requeue.
 *
 * @param nodes those of its latest turn, in Slurm's notation; empty before the first
 * @param begun whether the results in the folder are this job's, and no longer an earlier run's
 * @param idleTurns the turns since the last that wrote a restart file, the latest included
 * @param status its exit status, once it has ended for good
 */
record JobState(String nodes, boolean begun, int idleTurns, OptionalInt status) {
    static final JobState WAITING = new JobState("", false, 0, OptionalInt.empty());

    JobState nextTurn(String newNodes) {
        return new JobState(newNodes, begun, idleTurns + 1, OptionalInt.empty());
    }

    JobState afterBeginning() {
        return new JobState(nodes, true, idleTurns, status);
    }

    JobState afterSaving() {
        return new JobState(nodes, begun, 0, status);
    }

    JobState ended(int exitStatus) {
        return new JobState(nodes, begun, idleTurns, OptionalInt.of(exitStatus));
    }
}
