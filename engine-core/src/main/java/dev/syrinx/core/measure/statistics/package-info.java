/** How far an error rate can be trusted: bootstrap intervals, and the significance tests of NIST's sc_stats. */
@NullMarked
package dev.syrinx.core.measure.statistics;

import org.jspecify.annotations.NullMarked;
