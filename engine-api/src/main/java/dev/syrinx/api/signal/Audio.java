package dev.syrinx.api.signal;

/**
 * One channel of sound. Samples are on the 16-bit scale, from -32768 to 32768, whatever the file held.
 *
 * <p>The array is shared, not copied: nobody may change it afterwards. On that condition the value is thread-safe.
 */
public final class Audio {
    private final float[] samples;
    private final int sampleRate;
    private final double startSeconds;

    public Audio(float[] samples, int sampleRate) {
        this(samples, sampleRate, 0);
    }

    /** Audio that was cut out of an utterance, {@code startSeconds} after its beginning. */
    public Audio(float[] samples, int sampleRate, double startSeconds) {
        if (sampleRate <= 0) {
            throw new IllegalArgumentException("The sample rate must be positive: " + sampleRate);
        }
        this.samples = samples;
        this.sampleRate = sampleRate;
        this.startSeconds = startSeconds;
    }

    public float[] samples() {
        return samples;
    }

    /** Samples per second. */
    public int sampleRate() {
        return sampleRate;
    }

    /** The time of the first sample within the utterance. */
    public double startSeconds() {
        return startSeconds;
    }

    public double endSeconds() {
        return startSeconds + (double) samples.length / sampleRate;
    }
}
