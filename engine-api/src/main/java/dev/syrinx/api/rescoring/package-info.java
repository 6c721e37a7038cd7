/** Rescorers, which give the paths of a lattice or N-best list new scores. */
@NullMarked
package dev.syrinx.api.rescoring;

import org.jspecify.annotations.NullMarked;
