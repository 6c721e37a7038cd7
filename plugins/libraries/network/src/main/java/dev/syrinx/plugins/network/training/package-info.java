/**
 * Trains networks. Each {@link dev.syrinx.plugins.network.training.TrainableLayer} has its own backward pass, all
 * weights lie in one array, and {@link dev.syrinx.plugins.network.training.Training} runs AdamW on them.
 */
@NullMarked
package dev.syrinx.plugins.network.training;

import org.jspecify.annotations.NullMarked;
