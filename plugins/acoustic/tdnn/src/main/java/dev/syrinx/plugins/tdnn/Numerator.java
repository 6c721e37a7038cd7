package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.kernel.MatrixView;

/** The paths through the aligned states in their order, on which no boundary moves by more than a few frames. */
final class Numerator {
    private static final int TOLERANCE = 2;

    /** No frame can be in more stays than this. */
    private static final int BAND = 2 * TOLERANCE + 1;

    /** By stay, its label; and by frame, its stay. */
    private final int[] labels;

    private final int[] stays;

    Numerator(int[] frameLabels) {
        labels = new int[frameLabels.length];
        stays = new int[frameLabels.length];
        for (int frame = 0; frame < stays.length; frame++) {
            boolean same = frame == 0 || frameLabels[frame] == frameLabels[frame - 1];
            stays[frame] = frame == 0 ? 0 : stays[frame - 1] + (same ? 0 : 1);
            labels[stays[frame]] = frameLabels[frame];
        }
    }

    /** As {@link Denominator#addPosteriors}, with the other sign. An unlabelled stay takes only frames of its own. */
    double subtractPosteriors(MatrixView likelihoods, MatrixView posteriors) {
        int frames = stays.length;
        double[][] alphas = new double[frames][BAND];
        double total = 0;
        for (int frame = 0; frame < frames; frame++) {
            for (int stay = first(frame); stay <= last(frame); stay++) {
                double entering = frame == 0 ? 1 : at(alphas, frame - 1, stay) + at(alphas, frame - 1, stay - 1);
                alphas[frame][stay - first(frame)] = entering * likelihood(likelihoods, frame, stay);
            }
            total += StrictMath.log(normalise(alphas[frame]));
        }
        // A stay's posterior goes back to the two that lead to it, in proportion to their alphas.
        double[] shares = alphas[frames - 1].clone();
        for (int frame = frames - 1; frame >= 0; frame--) {
            double[] earlier = new double[BAND];
            for (int stay = first(frame); stay <= last(frame); stay++) {
                double share = shares[stay - first(frame)];
                if (labels[stay] != FrameFile.UNLABELLED) {
                    posteriors.values()[posteriors.start(frame) + labels[stay]] -= (float) share;
                }
                for (int from = stay - 1; from <= stay && frame > 0 && share > 0; from++) {
                    if (at(alphas, frame - 1, from) > 0) {
                        double both = at(alphas, frame - 1, stay) + at(alphas, frame - 1, stay - 1);
                        earlier[from - first(frame - 1)] += share * at(alphas, frame - 1, from) / both;
                    }
                }
            }
            shares = earlier;
        }
        return total;
    }

    private int first(int frame) {
        return stays[Math.max(0, frame - TOLERANCE)];
    }

    private int last(int frame) {
        return stays[Math.min(stays.length - 1, frame + TOLERANCE)];
    }

    private double at(double[][] alphas, int frame, int stay) {
        return stay < first(frame) || stay > last(frame) ? 0 : alphas[frame][stay - first(frame)];
    }

    private double likelihood(MatrixView likelihoods, int frame, int stay) {
        if (labels[stay] == FrameFile.UNLABELLED) {
            return stay == stays[frame] ? 1 : 0;
        }
        return likelihoods.get(frame, labels[stay]);
    }

    private static double normalise(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        for (int i = 0; i < values.length; i++) {
            values[i] /= sum;
        }
        return sum;
    }
}
