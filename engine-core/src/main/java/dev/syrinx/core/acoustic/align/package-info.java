/**
 * Matching a transcript to its frames: pruned forward-backward and Viterbi over the graph of all its ways to be said.
 */
@NullMarked
package dev.syrinx.core.acoustic.align;

import org.jspecify.annotations.NullMarked;
