/** From a case file to checked settings. */
@NullMarked
package dev.waveloom.core.internal.config;

import org.jspecify.annotations.NullMarked;
