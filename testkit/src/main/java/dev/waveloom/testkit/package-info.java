/**
 * Tests for plugins, which need nothing of Waveloom but its API.
 *
 * <p>Inherit the contract of your kind of plugin, and name your provider:
 *
 * <pre>{@code
 * class BroydenTest extends AcceleratorContract {
 *     protected AcceleratorProvider provider() {
 *         return new BroydenProvider();
 *     }
 * }
 * }</pre>
 *
 * For tests of your own, {@link dev.waveloom.testkit.TestContext} creates a plugin, and {@link
 * dev.waveloom.testkit.MemoryState} holds what it saves. A driver calls it as a run would: {@link
 * dev.waveloom.testkit.FixedPointDriver}, {@link dev.waveloom.testkit.SolverDriver}, {@link
 * dev.waveloom.testkit.ConvergenceDriver}, {@link dev.waveloom.testkit.WindowControllerDriver} or {@link
 * dev.waveloom.testkit.ResultWriterDriver}.
 */
@NullMarked
package dev.waveloom.testkit;

import org.jspecify.annotations.NullMarked;
