/**
 * The steps that front ends share: framing, spectra, mel filters and the cosine transform. A plugin that uses them
 * declares the plugin {@code signal} as a dependency.
 */
@NullMarked
package dev.syrinx.plugins.signal;

import org.jspecify.annotations.NullMarked;
