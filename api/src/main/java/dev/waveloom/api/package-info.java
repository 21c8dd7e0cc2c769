/**
 * What all kinds of plugin have in common: providers, options, meshes and saved state.
 *
 * <p><b>Arrays.</b> An array that Waveloom passes to a plugin is lent for that one call: copy what you keep, and write
 * only to an array that the method says to fill. Waveloom likewise copies what it keeps of a plugin's arrays. Vector
 * values are interleaved by vertex: x₀, y₀, x₁, y₁, and so on.
 *
 * <p><b>Threads.</b> A provider is shared by all runs of a process, so it holds no mutable state. What it creates
 * belongs to one run. Calls to one such object never overlap and each sees the writes of those before, but they may
 * come from different threads. The context class loader is the plugin's own during every call.
 *
 * <p><b>Growth.</b> Interfaces that plugins implement gain only default methods. Those marked "implemented by Waveloom"
 * may gain any method, and enums may gain constants. Nothing in a package called {@code internal} is promised.
 */
@NullMarked
package dev.waveloom.api;

import org.jspecify.annotations.NullMarked;
