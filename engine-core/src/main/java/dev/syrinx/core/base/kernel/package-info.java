/**
 * The arithmetic that takes the time, once on the Vector API and once in plain loops, and the choice between the two.
 */
@NullMarked
package dev.syrinx.core.base.kernel;

import org.jspecify.annotations.NullMarked;
