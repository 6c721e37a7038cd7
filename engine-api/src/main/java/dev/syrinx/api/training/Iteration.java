package dev.syrinx.api.training;

/**
 * One point of a training curve.
 *
 * @param stage the name of the training stage
 * @param gaussians 0 for an epoch of a network
 * @param logLikelihood for each frame, under the model as the iteration found it; for a network, the log posterior of
 *     the held-out frames' states after the epoch
 */
public record Iteration(String stage, int gaussians, double logLikelihood) {}
