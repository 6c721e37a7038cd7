/**
 * The benchmark runner. It measures Syrinx and its peers by turns, stores the medians in {@code bench/results.json},
 * and writes the manual's tables from that file.
 */
package dev.syrinx.bench.runner;
