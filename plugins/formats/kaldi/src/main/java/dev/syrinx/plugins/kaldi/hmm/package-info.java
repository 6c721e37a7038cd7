/** What Kaldi's transition ids mean, and the word times that follow from them. */
@NullMarked
package dev.syrinx.plugins.kaldi.hmm;

import org.jspecify.annotations.NullMarked;
