package dev.syrinx.plugins.signal;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Timeline;
import java.util.List;

/**
 * How audio is cut into frames and each is made ready for analysis. The steps are those of HTK and Kaldi, in their
 * order: dither, DC removal, pre-emphasis within the frame, window. Durations are rounded down to whole samples, and
 * only frames that lie wholly inside the audio are taken.
 *
 * @param dither the standard deviation of added Gaussian noise, on the 16-bit scale
 */
public record Framing(
        double windowMs,
        double shiftMs,
        WindowShape shape,
        double preEmphasis,
        boolean removeDc,
        double dither,
        int seed) {
    public static final Option<Double> WINDOW_MS =
            Option.real("window-ms", 1, 1000, "Length of a frame.").byDefault(25.0);
    public static final Option<Double> SHIFT_MS = Option.real("shift-ms", 0.1, 1000, "Time from one frame to the next.")
            .byDefault(10.0);
    public static final Option<WindowShape> WINDOW = Option.choice(
                    "window", WindowShape.class, "Taper applied to each frame.")
            .byDefault(WindowShape.HAMMING);
    public static final Option<Double> PRE_EMPHASIS = Option.real(
                    "pre-emphasis", 0, 1, "The k of x[n] - k x[n-1], which lifts high frequencies.")
            .byDefault(0.97);
    public static final Option<Boolean> REMOVE_DC =
            Option.flag("remove-dc", "Subtract each frame's mean from it.").byDefault(true);
    public static final Option<Double> DITHER = Option.real(
                    "dither", 0, 1000, "Standard deviation of added noise, in 16-bit steps.")
            .byDefault(0.0);
    public static final Option<Integer> SEED =
            Option.integer("seed", 0, Integer.MAX_VALUE, "Seed of the dither.").byDefault(0);

    /** The options that a stage must declare to call {@link #of}. It may give any of them another default. */
    public static final List<Option<?>> OPTIONS =
            List.of(WINDOW_MS, SHIFT_MS, WINDOW, PRE_EMPHASIS, REMOVE_DC, DITHER, SEED);

    /** Keeps a duration that is a whole number of samples from being rounded down by a floating-point error. */
    private static final double ROUNDING_SLACK = 1e-6;

    /** Reads the {@link #OPTIONS}. */
    public static Framing of(Options options) {
        return new Framing(
                options.get(WINDOW_MS),
                options.get(SHIFT_MS),
                options.get(WINDOW),
                options.get(PRE_EMPHASIS),
                options.get(REMOVE_DC),
                options.get(DITHER),
                options.get(SEED));
    }

    /** The length of a frame at a rate in hertz. */
    public int windowSamples(int sampleRate) {
        return samples(WINDOW_MS, windowMs, sampleRate, 2);
    }

    /** The distance between frames at a rate in hertz. */
    public int shiftSamples(int sampleRate) {
        return samples(SHIFT_MS, shiftMs, sampleRate, 1);
    }

    /** The times of the frames. There are none if the audio is shorter than a window. */
    public Timeline timeline(Audio audio) {
        int window = windowSamples(audio.sampleRate());
        int shift = shiftSamples(audio.sampleRate());
        int length = audio.samples().length;
        return Timeline.ofWindows(audio, length < window ? 0 : 1 + (length - window) / shift, window, shift);
    }

    private static int samples(Option<Double> option, double ms, int sampleRate, int least) {
        int samples = (int) (ms * sampleRate / 1000 + ROUNDING_SLACK);
        if (samples < least) {
            throw new SyrinxException(option.name() + "=" + ms + " is too short for audio at " + sampleRate
                    + " Hz, where it spans " + samples + " samples. Raise it, or resample the audio.");
        }
        return samples;
    }
}
