/**
 * Runs neural networks over time. Put layers into a {@code Graph}, make a {@code Network} of it, and give frames to one
 * of its streams. Only the frames that the output needs are computed, each once. A plugin that uses this declares the
 * plugin {@code network} as a dependency.
 */
@NullMarked
package dev.syrinx.plugins.network;

import org.jspecify.annotations.NullMarked;
