/**
 * Each kernel streams over arrays that no cache holds. One JMH operation is one value that it must read or write, so
 * its time is comparable with that of {@link dev.waveloom.kernels.internal.SampleBenchmarks#plainRead}.
 */
@NullMarked
package dev.waveloom.kernels.internal;

import org.jspecify.annotations.NullMarked;
