/** Runs over sets of lattices: rescoring, with the built-in n-gram rescorer; tuning; combination; and oracle errors. */
@NullMarked
package dev.syrinx.core.measure.rescoring;

import org.jspecify.annotations.NullMarked;
