/** The keys under which an experiment's inputs, and its features, are cached. */
@NullMarked
package dev.syrinx.core.run.keys;

import org.jspecify.annotations.NullMarked;
