/** Noise added to audio, as a test condition or for training. */
@NullMarked
package dev.syrinx.plugins.noise;

import org.jspecify.annotations.NullMarked;
