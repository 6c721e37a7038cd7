/**
 * The steps that front ends share: framing, spectra, mel filters, the cosine transform and linear prediction. Start
 * from {@code FrameStage}; {@code syrinx plugins new frontend} writes an example. A plugin that uses this declares the
 * plugin {@code signal} as a dependency.
 */
@NullMarked
package dev.syrinx.plugins.signal;

import org.jspecify.annotations.NullMarked;
