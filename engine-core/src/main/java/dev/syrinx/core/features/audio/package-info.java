/** From an utterance's source to one channel of samples at the wanted rate. Plugins do the decoding and resampling. */
@NullMarked
package dev.syrinx.core.features.audio;

import org.jspecify.annotations.NullMarked;
