package dev.syrinx.plugins.transcription;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cuts sound into phrases as it arrives, by its level alone. A phrase ends in a pause, which may be shorter the longer
 * the phrase has become. Long pauses belong to no phrase: they would cost time, and skew the normalisation. Levels are
 * compared only with the quietest and loudest of the last seconds, so the gain does not matter. For one thread.
 */
final class PauseCutter {
    /** Lengths below are in steps of this rate. */
    private static final int STEPS_PER_SECOND = 100;

    /** What is kept of a pause on either side of a phrase. */
    private static final int MARGIN = 30;

    private static final int LONGEST = 3000;

    /** Live audio cannot be cut in a dip that has passed, so from this length on the first {@link #DIP} ends it. */
    private static final int OVERLONG = 2000;

    private static final int DIP = 10;
    private static final int HISTORY = 1000;
    private static final int MOST_UNDECIDED = 200;
    private static final int SMOOTHED = 5;

    /** Steady noise stays within this of its floor, and any speech that can be recognised rises above it. */
    private static final double NOISE_DB = 6;

    /** A pause lies in this lowest part of the range of levels, which leaves room for breaths. */
    private static final double PAUSE_SHARE = 0.35;

    /** Below this power a step is digital silence, and does not count toward the noise floor. */
    private static final double MUTE = 0.01;

    private final PauseLengths pauses;
    private final int stepSamples;

    /** In dB, for the steps from {@code firstStep} on; negative infinity where mute. */
    private final DoubleArrayList levels = new DoubleArrayList();

    private final double[] powers = new double[SMOOTHED];
    private long firstStep;
    private long start;

    /** Live audio before this step has been passed on, so no cut can come before it. */
    private long settled;

    private long samples;
    private boolean hasSpeech;
    private double sum;
    private double squares;

    /**
     * The pause that ends a short phrase, and the one that ends a phrase of {@code longPhrase} steps or more.
     *
     * @param live whether sound is passed on as it comes, so that a phrase can be cut only in the latest pause
     */
    record PauseLengths(int longPause, int shortPause, int longPhrase, boolean live) {
        /** Short, so that words appear soon after they are spoken. */
        static final PauseLengths LIVE = new PauseLengths(60, 25, 1200, true);

        /** Long, since each cut loses the language model's history. */
        static final PauseLengths RECORDED = new PauseLengths(200, 40, 1000, false);
    }

    /** The samples from {@code start} up to but excluding {@code end}. */
    record Phrase(long start, long end) {}

    PauseCutter(int sampleRate, PauseLengths pauses) {
        this.pauses = pauses;
        stepSamples = Math.max(1, sampleRate / STEPS_PER_SECOND);
    }

    /** Takes in the first {@code count} samples, and gives the phrases that they end. */
    List<Phrase> accept(float[] values, int count) {
        List<Phrase> phrases = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            sum += values[i];
            squares += (double) values[i] * values[i];
            if (++samples % stepSamples == 0) {
                addLevel();
                step().ifPresent(phrases::add);
            }
        }
        return phrases;
    }

    /** As much of the open phrase of live audio as no later sound can take from it; empty if none is open. */
    Optional<Phrase> settled() {
        return upTo(settled * stepSamples);
    }

    private Optional<Phrase> upTo(long sample) {
        return hasSpeech ? Optional.of(new Phrase(firstNeeded(), sample)) : Optional.empty();
    }

    /** Ends the phrase here. */
    Optional<Phrase> flush() {
        Optional<Phrase> phrase = upTo(samples);
        start = now();
        hasSpeech = false;
        return phrase;
    }

    /** No later phrase begins before this sample. */
    long firstNeeded() {
        return start * stepSamples;
    }

    private long now() {
        return firstStep + levels.size();
    }

    /** The level is that of the last few steps, each without its DC offset. */
    private void addLevel() {
        double power = squares / stepSamples - (sum / stepSamples) * (sum / stepSamples);
        sum = 0;
        squares = 0;
        powers[(int) (now() % SMOOTHED)] = power;
        double total = 0;
        int audible = 0;
        for (double recent : powers) {
            total += recent > MUTE ? recent : 0;
            audible += recent > MUTE ? 1 : 0;
        }
        levels.add(power > MUTE ? 10 * Math.log10(total / audible) : Double.NEGATIVE_INFINITY);
        if (levels.size() == 2 * LONGEST) {
            levels.removeElements(0, LONGEST);
            firstStep += LONGEST;
        }
    }

    private Optional<Phrase> step() {
        // Deciding is dearer than measuring, and a twentieth of a second is soon enough.
        if (now() % SMOOTHED != 0) {
            return Optional.empty();
        }
        long length = now() - start;
        double floor = quietest(now() - HISTORY, now());
        hasSpeech |= loudest(start) > floor + NOISE_DB;
        if (!hasSpeech) {
            // Sound that follows mute audio has no floor to rise above, and may be speech that has yet to dip.
            boolean undecided = quietest(now() - HISTORY, start) > floor + NOISE_DB && length < MOST_UNDECIDED;
            if (!undecided) {
                start = Math.max(start, now() - 2 * MARGIN);
            }
            return Optional.empty();
        }
        int pause = pauseThatEnds(length);
        int kept = Math.min(MARGIN, pause / 2);
        double ceiling = floor + Math.max(NOISE_DB, PAUSE_SHARE * (loudest(start) - floor));
        int quiet = 0;
        while (quiet < Math.min(pause, length) && levels.getDouble(levels.size() - 1 - quiet) <= ceiling) {
            quiet++;
        }
        long end = Math.max(settled, Math.min(now(), now() - quiet + kept));
        settled = pauses.live() ? end : 0;
        if (length > pause && quiet == pause) {
            return Optional.of(cutAt(end));
        }
        return length >= LONGEST ? Optional.of(cutAt(pauses.live() ? end : deepestDip())) : Optional.empty();
    }

    private int pauseThatEnds(long length) {
        if (pauses.live() && length >= OVERLONG) {
            return DIP;
        }
        return length >= pauses.longPhrase() ? pauses.shortPause() : pauses.longPause();
    }

    private Phrase cutAt(long step) {
        Phrase phrase = new Phrase(firstNeeded(), step * stepSamples);
        start = step;
        hasSpeech = false;
        return phrase;
    }

    /** The middle of the quietest fifth of a second, in the later two thirds of the phrase. */
    private long deepestDip() {
        int reach = STEPS_PER_SECOND / 10;
        return firstStep
                + IntStream.range(levels.size() - 2 * LONGEST / 3, levels.size() - reach)
                        .boxed()
                        .min(Comparator.comparingDouble(middle -> levels.subList(middle - reach, middle + reach)
                                .doubleStream()
                                .sum()))
                        .orElseThrow();
    }

    private double loudest(long since) {
        double level = Double.NEGATIVE_INFINITY;
        for (int i = (int) Math.max(0, since - firstStep); i < levels.size(); i++) {
            level = Math.max(level, levels.getDouble(i));
        }
        return level;
    }

    /** Positive infinity if all was mute. */
    private double quietest(long since, long until) {
        double level = Double.POSITIVE_INFINITY;
        for (int i = (int) Math.max(0, since - firstStep); i < until - firstStep; i++) {
            level = Double.isFinite(levels.getDouble(i)) ? Math.min(level, levels.getDouble(i)) : level;
        }
        return level;
    }
}
