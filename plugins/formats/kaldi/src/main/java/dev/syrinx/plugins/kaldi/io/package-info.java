/** The numbers, tokens and tables that Kaldi's and OpenFst's files are made of. */
@NullMarked
package dev.syrinx.plugins.kaldi.io;

import org.jspecify.annotations.NullMarked;
