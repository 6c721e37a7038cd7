/** Algorithms on lattices: best paths, pruning, posteriors and all that follows from them. */
@NullMarked
package dev.syrinx.core.search.lattice;

import org.jspecify.annotations.NullMarked;
