/** What the criteria and the window controller share. */
@NullMarked
package dev.waveloom.control.internal;

import org.jspecify.annotations.NullMarked;
