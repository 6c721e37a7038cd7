/**
 * Gaussian mixtures: scoring them a block of frames at a time, summing their statistics, updating and splitting them.
 */
@NullMarked
package dev.syrinx.core.acoustic.gmm;

import org.jspecify.annotations.NullMarked;
