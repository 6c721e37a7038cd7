/** OpenFst's files: graphs, and the lattices in Kaldi's archives. */
@NullMarked
package dev.syrinx.plugins.kaldi.fst;

import org.jspecify.annotations.NullMarked;
