/**
 * Gaussian mixtures: scoring them a block of frames at a time, summing their statistics, updating and splitting them.
 */
@NullMarked
package dev.syrinx.core.gmm;

import org.jspecify.annotations.NullMarked;
