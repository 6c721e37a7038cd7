/** Kaldi's features, from its configuration files: cepstra, filter banks, and their normalisation as audio arrives. */
@NullMarked
package dev.syrinx.plugins.kaldimodels.features;

import org.jspecify.annotations.NullMarked;
