package dev.syrinx.plugins.transforms;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.report.SyrinxException;

/** The mean and variance of the training data, which stand in for the audio that a speaker lacks. Immutable. */
final class Prior {
    /** What a stage has that was never fitted. It is given no share. */
    static final Prior NONE = new Prior(new double[0], new double[0]);

    private final double[] means;
    private final double[] variances;

    private Prior(double[] means, double[] variances) {
        this.means = means;
        this.variances = variances;
    }

    static void write(Moments training, BinaryWriter learned) {
        learned.writeInt(training.dimension());
        for (int d = 0; d < training.dimension(); d++) {
            learned.writeDouble(training.mean(d)).writeDouble(training.variance(d));
        }
    }

    static Prior read(BinaryReader learned) {
        if (!learned.hasMore()) {
            return NONE;
        }
        int dimension = learned.readCount();
        Prior prior = new Prior(new double[dimension], new double[dimension]);
        for (int d = 0; d < dimension; d++) {
            prior.means[d] = learned.readDouble();
            prior.variances[d] = learned.readDouble();
        }
        return prior;
    }

    /** The part of {@code neededSeconds} that the prior must supply beside the audio that was seen. */
    double share(Moments seen, double neededSeconds) {
        if (means.length == 0 || seen.seconds() >= neededSeconds) {
            return 0;
        }
        if (means.length != seen.dimension()) {
            throw new SyrinxException("cmvn was fitted on features of dimension " + means.length + " and is given "
                    + seen.dimension() + ". Train the model again with these plugins.");
        }
        return 1 - seen.seconds() / neededSeconds;
    }

    /** The mean of a pool in which the prior has the given share. */
    double pooledMean(Moments seen, double share, int component) {
        return share == 0 ? seen.mean(component) : (1 - share) * seen.mean(component) + share * means[component];
    }

    /** The variance of that pool: the variance within its two parts, plus that between them. */
    double pooledVariance(Moments seen, double share, int component) {
        if (share == 0) {
            return seen.variance(component);
        }
        double gap = seen.mean(component) - means[component];
        return (1 - share) * seen.variance(component) + share * variances[component] + share * (1 - share) * gap * gap;
    }
}
