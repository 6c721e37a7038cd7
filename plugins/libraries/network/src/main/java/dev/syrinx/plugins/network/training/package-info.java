/**
 * Trains networks. Make {@code TrainableLayer}s over one {@code Parameters}, give their loss as an {@code Objective},
 * and run a {@code Training}. The trained layers export themselves to a graph. {@code syrinx plugins new scorer} writes
 * a whole example.
 */
@NullMarked
package dev.syrinx.plugins.network.training;

import org.jspecify.annotations.NullMarked;
