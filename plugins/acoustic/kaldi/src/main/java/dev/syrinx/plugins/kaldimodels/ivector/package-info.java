/** Kaldi's online i-vectors, which tell a network of the speaker and the channel. */
@NullMarked
package dev.syrinx.plugins.kaldimodels.ivector;

import org.jspecify.annotations.NullMarked;
