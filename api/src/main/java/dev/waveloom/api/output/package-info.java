/** Writers of results, which put a run's fields into files of their own format. */
@NullMarked
package dev.waveloom.api.output;

import org.jspecify.annotations.NullMarked;
