package dev.syrinx.api.signal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * When each frame of an utterance happened, in seconds from its beginning. Frames need not be evenly spaced, so all
 * times in results come from here. It also knows where the audio was mute: digital silence, which is no evidence of
 * anything and should stay out of statistics. Immutable, given that nobody changes the array handed in.
 */
public final class Timeline {
    private final double[] centres;
    private final TimeSpan extent;
    private final List<TimeSpan> muteSpans;
    private final BitSet muteFrames = new BitSet();

    /**
     * Creates a timeline.
     *
     * @param centres the middle of each frame, rising
     * @param extent the audio that the frames cover
     * @param muteSpans in order of time
     */
    public Timeline(double[] centres, TimeSpan extent, List<TimeSpan> muteSpans) {
        for (int frame = 1; frame < centres.length; frame++) {
            if (!(centres[frame] > centres[frame - 1])) {
                throw new IllegalArgumentException("Frame times must rise, and that of frame " + frame + " does not");
            }
        }
        this.centres = centres;
        this.extent = extent;
        this.muteSpans = List.copyOf(muteSpans);
        muteSpans.forEach(
                span -> muteFrames.set(firstFrameFrom(span.startSeconds()), firstFrameFrom(span.endSeconds())));
    }

    /**
     * The times of windows of {@code windowSamples} that begin every {@code shiftSamples} from the start of the audio.
     */
    public static Timeline ofWindows(Audio audio, int frames, int windowSamples, int shiftSamples) {
        double[] centres = new double[frames];
        Arrays.setAll(
                centres,
                frame -> audio.startSeconds()
                        + ((double) frame * shiftSamples + windowSamples / 2.0) / audio.sampleRate());
        return new Timeline(centres, new TimeSpan(audio.startSeconds(), audio.endSeconds()), List.of());
    }

    /** The same audio, sampled at other times. */
    public Timeline withCentres(double[] newCentres) {
        return new Timeline(newCentres, extent, muteSpans);
    }

    /** The frames from {@code startFrame} up to but excluding {@code endFrame}, and the audio that they take. */
    public Timeline between(int startFrame, int endFrame) {
        return new Timeline(Arrays.copyOfRange(centres, startFrame, endFrame), span(startFrame, endFrame), muteSpans);
    }

    public Timeline withMuteSpans(List<TimeSpan> spans) {
        return new Timeline(centres, extent, spans);
    }

    public int frames() {
        return centres.length;
    }

    public double centreSeconds(int frame) {
        return centres[frame];
    }

    /** The time taken by the frames from {@code startFrame} up to but excluding {@code endFrame}. */
    public TimeSpan span(int startFrame, int endFrame) {
        return new TimeSpan(boundary(startFrame), boundary(endFrame));
    }

    /** The first frame whose centre is not before the given time; {@link #frames} if there is none. */
    public int firstFrameFrom(double seconds) {
        int found = Arrays.binarySearch(centres, seconds);
        return found < 0 ? -found - 1 : found;
    }

    public TimeSpan extent() {
        return extent;
    }

    public List<TimeSpan> muteSpans() {
        return muteSpans;
    }

    public boolean isMute(int frame) {
        return muteFrames.get(frame);
    }

    private double boundary(int frame) {
        if (frame == 0) {
            return extent.startSeconds();
        }
        return frame == centres.length ? extent.endSeconds() : (centres[frame - 1] + centres[frame]) / 2;
    }
}
