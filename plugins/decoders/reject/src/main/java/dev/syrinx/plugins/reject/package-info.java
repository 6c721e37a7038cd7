/** Rejects speech that a grammar does not fit, by a likelihood ratio against a model of any speech. */
@NullMarked
package dev.syrinx.plugins.reject;

import org.jspecify.annotations.NullMarked;
