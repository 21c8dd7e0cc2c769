/** What the plugins that start programs share. */
@NullMarked
package dev.waveloom.launching.internal;

import org.jspecify.annotations.NullMarked;
