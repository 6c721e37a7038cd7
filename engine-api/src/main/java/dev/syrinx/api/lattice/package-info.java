/** Lattices of words with named scores, the weights that join those scores, and what can be computed from both. */
@NullMarked
package dev.syrinx.api.lattice;

import org.jspecify.annotations.NullMarked;
