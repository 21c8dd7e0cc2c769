/** The command line: a class for each command, with its flags, its progress and its exit status. */
@NullMarked
package dev.waveloom.cli.internal;

import org.jspecify.annotations.NullMarked;
