/** Study files and tables of published figures, read and checked. */
@NullMarked
package dev.waveloom.study.internal.file;

import org.jspecify.annotations.NullMarked;
