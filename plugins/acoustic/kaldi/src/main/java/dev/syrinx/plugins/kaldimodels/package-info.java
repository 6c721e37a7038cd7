/** Finds the parts of a model of Kaldi's or Vosk's, and joins them into a recogniser. */
@NullMarked
package dev.syrinx.plugins.kaldimodels;

import org.jspecify.annotations.NullMarked;
