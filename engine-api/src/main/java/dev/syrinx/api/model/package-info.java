/** Trained models, and the scores that they give to features. */
@NullMarked
package dev.syrinx.api.model;

import org.jspecify.annotations.NullMarked;
