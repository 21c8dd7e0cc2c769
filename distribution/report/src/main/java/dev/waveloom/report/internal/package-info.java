/** {@code report.html}: tables are written here, and plots are described here and drawn in the browser by D3. */
@NullMarked
package dev.waveloom.report.internal;

import org.jspecify.annotations.NullMarked;
