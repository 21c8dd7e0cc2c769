/** One run as one job: {@code SlurmRun} submits and follows it, and {@code RunJob} is what the job does on its first node. */
@NullMarked
package dev.waveloom.slurm.internal.run;

import org.jspecify.annotations.NullMarked;
