/** Training: chains of stages, each of which takes the model so far and returns a better one. */
@NullMarked
package dev.syrinx.api.training;

import org.jspecify.annotations.NullMarked;
