/** Lattices on disk: finding and reading them on all threads, and writing a folder of them. */
@NullMarked
package dev.syrinx.core.search.latticefiles;

import org.jspecify.annotations.NullMarked;
