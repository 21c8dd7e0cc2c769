/** What a study leaves in its folder: {@code results.csv}, and {@code study.json}, which says how to read it. */
@NullMarked
package dev.waveloom.study.internal.results;

import org.jspecify.annotations.NullMarked;
