/** Runs a study as job arrays of Slurm, which outlive the command that submits them. */
@NullMarked
package dev.waveloom.study.internal.slurm;

import org.jspecify.annotations.NullMarked;
