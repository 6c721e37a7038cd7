package dev.syrinx.plugins.noise;

import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Speaker;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Keeps the audio from the first speech to the last, with margins. Inner pauses are kept, so times stay correct. */
record Endpointer(double beforeMs, double afterMs, double threshold, Rule rule) implements Processor.OnAudio {
    private static final double HOP_SECONDS = 0.01;
    private static final double PRE_EMPHASIS = 0.95;
    /** With less non-speech than this around a word, the apparent background may be a weak syllable of the word. */
    private static final double MIN_PAUSE_SECONDS = 0.3;
    /** In that case, all frames within this range of the loudest are kept. */
    private static final double WORD_RANGE_DB = 25;

    /** What speech must stand out from. */
    enum Rule {
        QUIETEST,
        LEADING_NOISE
    }

    @Override
    public Audio apply(Audio audio, Speaker speaker) {
        float[] samples = audio.samples();
        int rate = audio.sampleRate();
        int hop = (int) Math.ceil(HOP_SECONDS * rate);
        Levels plain = Levels.ofActivity(samples, hop, 0);
        Levels emphasised = Levels.ofActivity(samples, hop, PRE_EMPHASIS);
        BitSet speech = rule == Rule.QUIETEST ? speech(plain, emphasised) : LeadingNoiseVad.speech(emphasised);
        if (speech.isEmpty()) {
            return audio;
        }
        int onset = speech.get(0) ? 0 : speech.nextSetBit(0) * hop + hop / 2;
        int offset = speech.length() == plain.frames() ? samples.length : speech.length() * hop + hop / 2;
        int start = (int) Math.max(0, onset - Math.round(beforeMs / 1000 * rate));
        int end = (int) Math.min(samples.length, offset + Math.round(afterMs / 1000 * rate));
        if (start >= end) {
            throw new SyrinxException("The margins of 'endpoints' leave nothing of its "
                    + Math.round(1000.0 * (offset - onset) / rate) + " ms of speech. Raise before-ms or after-ms.");
        }
        return new Audio(Arrays.copyOfRange(samples, start, end), rate, audio.startSeconds() + (double) start / rate);
    }

    /**
     * Combines both detections. Pre-emphasis boosts fricatives and suppresses rumble, but in white noise it hides
     * vowels.
     */
    private BitSet speech(Levels plain, Levels emphasised) {
        BitSet speech = EnergyVad.speech(plain, threshold);
        speech.or(EnergyVad.speech(emphasised, threshold));
        int first = speech.nextSetBit(0);
        int[] around = IntStream.range(0, plain.frames())
                .filter(frame -> plain.isAudible(frame) && (frame < first || frame >= speech.length()))
                .toArray();
        if (speech.isEmpty()) {
            // A steady signal could be all speech or all noise, so keep it all.
            Arrays.stream(around).forEach(speech::set);
        } else if (around.length * HOP_SECONDS < MIN_PAUSE_SECONDS) {
            Arrays.stream(around)
                    .filter(frame -> plain.at(frame) > plain.peak() - WORD_RANGE_DB)
                    .forEach(speech::set);
        }
        return speech;
    }
}
