/** Word errors as NIST's sclite counts them: alignments, totals by speaker and utterance, and confusions. */
@NullMarked
package dev.syrinx.core.measure.errors;

import org.jspecify.annotations.NullMarked;
