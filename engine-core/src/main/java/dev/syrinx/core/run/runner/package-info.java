/**
 * Runs experiments. Every step of a cell goes through the cache, so cells, reruns and other runs share what they can.
 */
@NullMarked
package dev.syrinx.core.run.runner;

import org.jspecify.annotations.NullMarked;
