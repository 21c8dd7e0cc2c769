/** Conservative transfer of nodal loads: the default of {@code rbf} for loads. */
@NullMarked
package dev.waveloom.mapping.internal.loads;

import org.jspecify.annotations.NullMarked;
