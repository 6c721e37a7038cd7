package dev.syrinx.plugins.transcription;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.PhraseRecogniser;
import dev.syrinx.api.engine.Recogniser;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.TimeSpan;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Computes, scores and searches each frame once, as its samples arrive. Normalisation needs some speech to start from,
 * so the first seconds of a stream are left to a listener that can look back.
 *
 * <p>The front end advances in steps of a fixed length, so its output does not depend on how the samples were given.
 * The search may lag behind, since its result does not depend on when it advances.
 */
final class StreamingListener implements PhraseRecogniser.Listener {
    private static final int WARM_UP_SECONDS = 3;

    /** Short for a small delay, and long enough that the stages do little but their work. */
    private static final double STEP_SECONDS = 0.16;

    /** Mixtures are scored for up to so many frames at once, at the price of one. */
    private static final int BLOCK_FRAMES = 32;

    /** A run of constant samples is mute once it is this long. */
    private static final double MUTE_SECONDS = 0.1;

    private final int sampleRate;
    private final LiveFrontEnd frontEnd;
    private final Function<Audio, List<TimeSpan>> muteFinder;
    private final Recogniser.Live search;
    private final PhraseRecogniser.Listener warmUp;
    private final FloatArrayList phrase = new FloatArrayList();

    /** The length of the phrase at which the front end advances next. */
    private int nextStep;

    private boolean isWarm;
    private int analysedSamples;
    private List<TimeSpan> muteSpans = List.of();
    private FrameQueue frames;
    private int searchedFrames;
    private int guessedFrames;
    private List<Transcript.Word> guess = List.of();

    StreamingListener(
            int sampleRate,
            LiveFrontEnd frontEnd,
            Function<Audio, List<TimeSpan>> muteFinder,
            Recogniser.Live search,
            PhraseRecogniser.Listener warmUp) {
        this.sampleRate = sampleRate;
        this.frontEnd = frontEnd;
        this.muteFinder = muteFinder;
        this.search = search;
        this.warmUp = warmUp;
        nextStep = WARM_UP_SECONDS * sampleRate;
        frames = frontEnd.newQueue();
    }

    @Override
    public void accept(float[] samples, int count) {
        phrase.addElements(phrase.size(), samples, 0, count);
        if (!isWarm && phrase.size() < nextStep) {
            warmUp.accept(samples, count);
            return;
        }
        isWarm = true;
        warmUp.close();
        for (; nextStep <= phrase.size(); nextStep += samples(STEP_SECONDS)) {
            analyse(nextStep, false);
            search(BLOCK_FRAMES);
        }
    }

    @Override
    public List<Transcript.Word> partial() {
        if (!isWarm) {
            return warmUp.partial();
        }
        search(1);
        if (searchedFrames > guessedFrames) {
            guessedFrames = searchedFrames;
            guess = Recording.delayed(
                    search.partial(frames.timeline(0, searchedFrames, muteSpans)), -frontEnd.startSeconds());
        }
        return guess;
    }

    @Override
    public List<Transcript.Word> endPhrase() {
        double startSeconds = frontEnd.startSeconds();
        analyse(phrase.size(), true);
        List<Transcript.Word> words = isWarm ? Recording.delayed(finish(), -startSeconds) : warmUp.endPhrase();
        nextStep = isWarm ? samples(STEP_SECONDS) : nextStep - phrase.size();
        phrase.clear();
        analysedSamples = 0;
        muteSpans = List.of();
        frames = frontEnd.newQueue();
        searchedFrames = 0;
        guessedFrames = 0;
        guess = List.of();
        return words;
    }

    @Override
    public void close() {
        warmUp.close();
        search.close();
    }

    private List<Transcript.Word> finish() {
        if (phrase.size() < samples(RecomputingListener.LEAST_SECONDS) || frames.frames() == 0) {
            search.close();
            return List.of();
        }
        return search.finish(
                frames.between(searchedFrames, frames.frames(), muteSpans),
                frames.timeline(0, frames.frames(), muteSpans));
    }

    /** Computes the frames of the phrase's first {@code length} samples. */
    private void analyse(int length, boolean isWhole) {
        int first = Math.max(0, analysedSamples - samples(MUTE_SECONDS));
        List<TimeSpan> found = muteFinder.apply(frontEnd.audio(phrase.elements(), first, length));
        if (!isWhole && mayTurnMute(length, found)) {
            return;
        }
        if (!found.isEmpty()) {
            // The waiting frames would have been searched without these spans if a partial result had been asked for.
            search(1);
            muteSpans = Stream.concat(muteSpans.stream(), found.stream()).toList();
        }
        analysedSamples = length;
        frontEnd.advance(phrase.elements(), length, muteSpans, isWhole).ifPresent(frames::add);
    }

    /** Whether the samples end in a constant run that is as yet too short to tell. Its frames wait for one step. */
    private boolean mayTurnMute(int length, List<TimeSpan> found) {
        Audio end = frontEnd.audio(phrase.elements(), Math.max(0, length - samples(MUTE_SECONDS / 10)), length);
        return length - analysedSamples < 2 * samples(STEP_SECONDS)
                && found.stream().noneMatch(span -> span.endSeconds() > end.startSeconds())
                && !muteFinder.apply(end).isEmpty();
    }

    /** Searches the waiting frames in multiples of a number. One is kept, since it may turn out to be the last. */
    private void search(int multiple) {
        int count = (frames.frames() - 1 - searchedFrames) / multiple * multiple;
        if (count > 0) {
            search.accept(frames.between(searchedFrames, searchedFrames + count, muteSpans));
            searchedFrames += count;
            frames.dropBefore(searchedFrames);
        }
    }

    private int samples(double seconds) {
        return (int) Math.round(seconds * sampleRate);
    }
}
