package dev.syrinx.plugins.network.training;

/** The mean losses of an epoch, which is counted from 1. That of training is with dropout and any augmentation. */
public record Epoch(int number, double trainingLoss, double heldOutLoss) {}
