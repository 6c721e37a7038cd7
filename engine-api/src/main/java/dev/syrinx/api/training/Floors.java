package dev.syrinx.api.training;

/**
 * The least values that an update may give.
 *
 * @param variance as a share of each dimension's variance over all the training data
 * @param weight of a component in its mixture
 */
public record Floors(double variance, double weight) {}
