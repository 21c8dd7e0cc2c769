/** Has a study's planned runs run here or on Slurm, and collects their results. */
@NullMarked
package dev.waveloom.study.internal;

import org.jspecify.annotations.NullMarked;
