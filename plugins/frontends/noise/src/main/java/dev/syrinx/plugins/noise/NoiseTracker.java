package dev.syrinx.plugins.noise;

/**
 * Follows the spectrum of a noise that changes, by the probability that each bin holds speech (Gerkmann and Hendriks,
 * 2012). For one thread.
 */
final class NoiseTracker {
    /** The signal-to-noise ratio that is assumed for a bin with speech: 15 dB. */
    private static final double SPEECH_RATIO = 31.6;

    /** The share of the estimate, and of the mean probability, that is kept after a step of this length. */
    private static final double STEP_SECONDS = 0.016;

    private static final double NOISE_KEPT = 0.8;
    private static final double PRESENCE_KEPT = 0.9;

    /** A bin that has long seemed to be speech is held below this probability, so that a rise in the noise gets in. */
    private static final double MOST_PRESENCE = 0.99;

    private final double[] meanPresence;
    private final double noiseKept;
    private final double presenceKept;

    NoiseTracker(int bins, double hopSeconds) {
        meanPresence = new double[bins];
        noiseKept = Math.pow(NOISE_KEPT, hopSeconds / STEP_SECONDS);
        presenceKept = Math.pow(PRESENCE_KEPT, hopSeconds / STEP_SECONDS);
    }

    /** Returns a bin's noise power after a frame. Digital silence tells nothing about it. */
    double next(int bin, double power, double noise) {
        if (power == 0) {
            return noise;
        }
        double presence = 1 / (1 + (1 + SPEECH_RATIO) * Math.exp(-power / noise * SPEECH_RATIO / (1 + SPEECH_RATIO)));
        meanPresence[bin] = presenceKept * meanPresence[bin] + (1 - presenceKept) * presence;
        presence = meanPresence[bin] > MOST_PRESENCE ? Math.min(presence, MOST_PRESENCE) : presence;
        return noise + (1 - noiseKept) * (1 - presence) * (power - noise);
    }
}
