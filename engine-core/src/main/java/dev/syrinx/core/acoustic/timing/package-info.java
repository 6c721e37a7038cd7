/** Gives the words and phones of transcripts their times, for {@code align}. */
@NullMarked
package dev.syrinx.core.acoustic.timing;

import org.jspecify.annotations.NullMarked;
