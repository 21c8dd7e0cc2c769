/** The algorithm. It knows no TOML, no file and no class loader. This package holds what all of its parts share. */
@NullMarked
package dev.waveloom.core.internal.engine;

import org.jspecify.annotations.NullMarked;
