/** Turns a study into validated runs, each with a name and a fingerprint. */
@NullMarked
package dev.waveloom.study.internal.plan;

import org.jspecify.annotations.NullMarked;
