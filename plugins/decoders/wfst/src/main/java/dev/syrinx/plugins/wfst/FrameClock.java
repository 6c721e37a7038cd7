package dev.syrinx.plugins.wfst;

/** When the frames of an utterance are, in seconds. */
public record FrameClock(double start, double framesPerSecond) {
    double seconds(int frames) {
        return start + frames / framesPerSecond;
    }
}
