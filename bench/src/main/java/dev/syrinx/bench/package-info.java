/** JMH benchmarks. Speeds are published as ratios from one run, since machines and their load differ. */
@NullMarked
package dev.syrinx.bench;

import org.jspecify.annotations.NullMarked;
