/** Decoders: searches for the words that best explain an utterance. */
@NullMarked
package dev.syrinx.api.decoding;

import org.jspecify.annotations.NullMarked;
