/** Experiment files: reading and checking one, and turning its grid into cells and its corpora into folds. */
@NullMarked
package dev.syrinx.core.run.experiment;

import org.jspecify.annotations.NullMarked;
