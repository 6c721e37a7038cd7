/** A hybrid acoustic model: a time-delay network that learns the states of another model's alignments. */
@NullMarked
package dev.syrinx.plugins.tdnn;

import org.jspecify.annotations.NullMarked;
