/** Kaldi's models of diagonal Gaussian mixtures, on deltas, LDA with MLLT, and speaker adaptive training. */
@NullMarked
package dev.syrinx.plugins.kaldimodels.gmm;

import org.jspecify.annotations.NullMarked;
