/** Runs training chains, and gives their stages the passes, updates and splits that they are made of. */
@NullMarked
package dev.syrinx.core.acoustic.training;

import org.jspecify.annotations.NullMarked;
