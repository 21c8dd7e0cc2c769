/** The Guice modules that turn settings and plugins into an engine, and the checks that the parts fit. */
@NullMarked
package dev.waveloom.core.internal.assembly;

import org.jspecify.annotations.NullMarked;
