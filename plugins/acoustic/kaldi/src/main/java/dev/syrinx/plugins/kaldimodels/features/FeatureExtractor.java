package dev.syrinx.plugins.kaldimodels.features;

import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.signal.Windowing;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The features of {@code compute-mfcc-feats} or {@code compute-fbank-feats}, computed as the audio arrives. Immutable.
 *
 * <p>Ordinary speech is not dithered. A frame whose highest band is empty, as in digital silence or upsampled telephone
 * speech, gets the configured dither from a fixed seed: a model that was trained with dither has never seen such low
 * energies, and makes far more errors on them.
 */
public final class FeatureExtractor {
    private static final long MOST_VALUES = Integer.MAX_VALUE - 8;

    private final FrameOptions frames;
    private final MelCoding coding;

    private FeatureExtractor(Optional<Path> file, Reporter reporter, boolean cepstra) {
        KaldiConfig config = file.isPresent() ? KaldiConfig.read(file.get(), reporter) : KaldiConfig.defaults();
        if (file.isPresent() && config.isEmpty()) {
            reporter.warn(file.get() + " sets no option, so the features have Kaldi's defaults. Check the file.");
        }
        frames = new FrameOptions(config);
        coding = new MelCoding(config, frames, cepstra);
        if (config.flag("subtract-mean", false)) {
            throw config.error("subtract-mean", "is not supported. Use a model that was trained without it.");
        }
        if (config.real("vtln-warp", 1, 0, 10) != 1) {
            throw config.error("vtln-warp", "is not supported. Remove it, to decode without a warp.");
        }
        // These say how a program reads and writes files, or matter only with a warp.
        config.ignore("allow-downsample", "allow-upsample", "channel", "debug-mel", "max-feature-vectors");
        config.ignore(
                "min-duration", "output-format", "print-args", "verbose", "vtln-high", "vtln-low", "write-utt2dur");
        config.requireKnown(cepstra ? "MFCC features" : "filter-bank features");
    }

    /** Reads an {@code mfcc.conf}. Without one, the options are Kaldi's defaults. */
    public static FeatureExtractor mfcc(Optional<Path> config, Reporter reporter) {
        return new FeatureExtractor(config, reporter, true);
    }

    /** Reads an {@code fbank.conf}. Without one, the options are Kaldi's defaults. */
    public static FeatureExtractor fbank(Optional<Path> config, Reporter reporter) {
        return new FeatureExtractor(config, reporter, false);
    }

    public int sampleRate() {
        return frames.sampleRate;
    }

    public int dimension() {
        return coding.dimension();
    }

    public double shiftSeconds() {
        return (double) frames.shift / frames.sampleRate;
    }

    /** The frames of a whole utterance, one after another. */
    public float[] whole(float[] samples) {
        Stream stream = newStream();
        float[] most = stream.accept(samples, samples.length);
        float[] last = stream.finish();
        float[] all = last.length == 0 ? most : Arrays.copyOf(most, most.length + last.length);
        System.arraycopy(last, 0, all, most.length, last.length);
        return all;
    }

    public Stream newStream() {
        return new Stream();
    }

    /** One utterance after another. How the audio is cut into pieces changes no bit of the result. For one thread. */
    public final class Stream {

        private final Windowing windowing = frames.newWindowing();
        private final MelCoding.Coder coder = coding.new Coder();
        /** The last samples before the current piece. A mirrored edge can reach back further than its own frame. */
        private final float[] past = new float[frames.length + frames.shift];
        /** A frame that does not lie within one piece. */
        private final float[] gathered = new float[frames.length];

        private SplittableRandom noise = new SplittableRandom(0);
        private long received;
        private long done;

        private Stream() {}

        /**
         * Takes the first {@code count} samples, at {@link #sampleRate} and on the 16-bit scale. Returns the frames
         * that they complete, one after another.
         */
        public float[] accept(float[] samples, int count) {
            float[] values = framesUntil(frames.completeFrames(received + count), samples, count);
            int fresh = Math.min(count, past.length);
            System.arraycopy(past, fresh, past, 0, past.length - fresh);
            System.arraycopy(samples, count - fresh, past, past.length - fresh, fresh);
            received += count;
            return values;
        }

        /** Returns the last frames, of which there are none if the edges are snipped, and starts a new utterance. */
        public float[] finish() {
            float[] values = framesUntil(frames.frames(received), past, 0);
            received = 0;
            done = 0;
            noise = new SplittableRandom(0);
            return values;
        }

        private float[] framesUntil(long end, float[] piece, int count) {
            int dimension = dimension();
            if ((end - done) * dimension > MOST_VALUES) {
                throw new SyrinxException("The features would exceed the limit of " + MOST_VALUES
                        + " values in one utterance. Cut the audio into segments.");
            }
            float[] values = new float[(int) Math.max(0, end - done) * dimension];
            for (int at = 0; done < end; done++, at += dimension) {
                long start = frames.firstSample(done) - received;
                if (start >= 0 && start + frames.length <= count) {
                    code(piece, (int) start, values, at);
                } else {
                    gather(frames.firstSample(done), piece, count);
                    code(gathered, 0, values, at);
                }
            }
            return values;
        }

        /** Beyond its ends the audio is mirrored, so that sample -1 is sample 0. */
        private void gather(long first, float[] piece, int count) {
            long total = received + count;
            for (int n = 0; n < gathered.length; n++) {
                long sample = first + n;
                while (sample < 0 || sample >= total) {
                    sample = sample < 0 ? -sample - 1 : 2 * total - 1 - sample;
                }
                int at = (int) (sample - received);
                gathered[n] = at < 0 ? past[past.length + at] : piece[at];
            }
        }

        private void code(float[] samples, int start, float[] values, int at) {
            double[] power = coder.spectrum(windowing.of(samples, start, 0, noise));
            if (coder.hasEmptyBand(power)) {
                power = coder.spectrum(windowing.of(samples, start, frames.dither, noise));
            }
            coder.code(power, windowing, values, at);
        }
    }
}
