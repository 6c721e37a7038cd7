package dev.syrinx.plugins.transcription;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.PhraseRecogniser;
import dev.syrinx.api.engine.Recogniser;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Listens with a front end that needs whole utterances. Each phrase is decoded once it has ended, and for partial
 * results a second search follows it, on features that are computed again each time. The speech before the phrase is
 * included, so that one short word is normalised as well as a long sentence.
 */
final class RecomputingListener implements PhraseRecogniser.Listener {
    static final String ID = "live";

    private static final int CONTEXT_SECONDS = 10;

    /** The newest frames lack the audio that their derivatives need. */
    private static final double UNSETTLED_SECONDS = 0.06;

    /** A flush may leave less than a front end can work on, and no word is as short. */
    static final double LEAST_SECONDS = 0.15;

    /** Computing the features again is dear, so a guess stands for this long. */
    private static final double GUESS_SECONDS = 0.15;

    private final int sampleRate;
    private final Function<Audio, Features> frontEnd;
    private final Recogniser recogniser;

    /** Earlier speech, and from {@code phraseStart} on the phrase. */
    private final FloatArrayList samples = new FloatArrayList();

    private int phraseStart;
    private int guessedSamples;
    private Recogniser.@Nullable Incremental search;
    private List<Transcript.Word> guess = List.of();

    RecomputingListener(int sampleRate, Function<Audio, Features> frontEnd, Recogniser recogniser) {
        this.sampleRate = sampleRate;
        this.frontEnd = frontEnd;
        this.recogniser = recogniser;
    }

    @Override
    public void accept(float[] values, int count) {
        samples.addElements(samples.size(), values, 0, count);
    }

    @Override
    public List<Transcript.Word> partial() {
        if (samples.size() - phraseStart - guessedSamples < GUESS_SECONDS * sampleRate) {
            return guess;
        }
        guessedSamples = samples.size() - phraseStart;
        Optional<Features> soFar = features(UNSETTLED_SECONDS);
        if (soFar.isPresent()) {
            search = search == null ? recogniser.begin(ID) : search;
            guess = search.advance(soFar.get());
        }
        return guess;
    }

    @Override
    public List<Transcript.Word> endPhrase() {
        close();
        Optional<Features> features = features(0);
        samples.removeElements(0, Math.max(0, samples.size() - CONTEXT_SECONDS * sampleRate));
        phraseStart = samples.size();
        return features.map(phrase -> recogniser.decode(ID, phrase)).orElse(List.of());
    }

    @Override
    public void close() {
        if (search != null) {
            search.close();
        }
        search = null;
        guess = List.of();
        guessedSamples = 0;
    }

    /** The frames of the phrase, but for its last seconds; empty if that leaves none. */
    private Optional<Features> features(double lastSeconds) {
        if (samples.size() - phraseStart < LEAST_SECONDS * sampleRate) {
            return Optional.empty();
        }
        Audio audio = new Audio(samples.toFloatArray(), sampleRate, (double) -phraseStart / sampleRate);
        Features all = frontEnd.apply(audio);
        int start = all.timeline().firstFrameFrom(0);
        int end = all.timeline().firstFrameFrom(audio.endSeconds() - lastSeconds);
        return start < end ? Optional.of(all.between(start, end)) : Optional.empty();
    }
}
