/** Reads Kaldi's nnet3 networks, and translates them into the layers of the network library. */
@NullMarked
package dev.syrinx.plugins.kaldimodels.nnet3;

import org.jspecify.annotations.NullMarked;
