/** Kaldi's language models, G.fst and G.carpa, used in place. */
@NullMarked
package dev.syrinx.plugins.kaldi.lm;

import org.jspecify.annotations.NullMarked;
