/** Runs a study's runs on this machine, and knows which of them are finished. */
@NullMarked
package dev.waveloom.study.internal.run;

import org.jspecify.annotations.NullMarked;
