/** Cuts speech into units, and measures how well their boundaries and names agree with phone labels. */
@NullMarked
package dev.syrinx.core.measure.segments;

import org.jspecify.annotations.NullMarked;
