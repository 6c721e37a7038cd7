/** Folders with a file for each utterance. They are plain data, so that a cluster's workers can write in them too. */
@NullMarked
package dev.syrinx.core.run.output;

import org.jspecify.annotations.NullMarked;
