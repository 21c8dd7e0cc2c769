/** Submits jobs to Slurm and finds out what has become of them, for studies and for single runs. */
@NullMarked
package dev.waveloom.slurm.internal;

import org.jspecify.annotations.NullMarked;
