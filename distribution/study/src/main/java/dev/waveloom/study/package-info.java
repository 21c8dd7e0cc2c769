/** Runs a case with some of its keys varied, on this machine or on Slurm. */
@NullMarked
package dev.waveloom.study;

import org.jspecify.annotations.NullMarked;
