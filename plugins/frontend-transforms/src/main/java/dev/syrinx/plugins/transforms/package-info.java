/** Stages that work on any features: mean and variance normalisation, and time derivatives. */
@NullMarked
package dev.syrinx.plugins.transforms;

import org.jspecify.annotations.NullMarked;
