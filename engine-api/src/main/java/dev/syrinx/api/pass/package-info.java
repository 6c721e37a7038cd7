/** Passes over the training data: a map over utterances and a sum, which threads or a cluster can run. */
@NullMarked
package dev.syrinx.api.pass;

import org.jspecify.annotations.NullMarked;
