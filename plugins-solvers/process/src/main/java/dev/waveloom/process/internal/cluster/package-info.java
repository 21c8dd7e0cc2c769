/** Gives a program its share of the Slurm allocation that the run is in, and an address that its ranks can reach. */
@NullMarked
package dev.waveloom.process.internal.cluster;

import org.jspecify.annotations.NullMarked;
