/** Utterances, their transcripts, and collections of them. */
@NullMarked
package dev.syrinx.api.corpus;

import org.jspecify.annotations.NullMarked;
