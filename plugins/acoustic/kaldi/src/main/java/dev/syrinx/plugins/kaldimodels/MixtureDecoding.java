package dev.syrinx.plugins.kaldimodels;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.PhraseRecogniser;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.plugins.kaldimodels.features.FeatureExtractor;
import dev.syrinx.plugins.kaldimodels.gmm.MixtureModel;
import dev.syrinx.plugins.wfst.FrameClock;
import dev.syrinx.plugins.wfst.GraphSearch;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** A model of Gaussian mixtures. It normalises and adapts by speaker, so it decodes a speaker at a time. */
final class MixtureDecoding implements AcousticModel {
    private final FeatureExtractor extractor;
    private final MixtureModel model;
    private final Searches searches;
    private final IntPredicate silence;

    MixtureDecoding(FeatureExtractor extractor, MixtureModel model, Searches searches) {
        this.extractor = extractor;
        this.model = model;
        this.searches = searches;
        silence = searches.silencePhones();
    }

    @Override
    public int sampleRate() {
        return extractor.sampleRate();
    }

    @Override
    public List<List<Utterance>> groups(Corpus corpus) {
        return corpus.bySpeaker();
    }

    @Override
    public GroupDecoder newDecoder(boolean keepsLattices) {
        return (group, audio, skips, results) -> {
            Map<String, Features> usable = new LinkedHashMap<>();
            for (Utterance utterance : group) {
                skips.attempt(utterance.id(), () -> features(audio.apply(utterance)))
                        .ifPresent(features -> usable.put(utterance.id(), features));
            }
            Iterator<Supplier<StateScores>> scores =
                    scores(List.copyOf(usable.values())).iterator();
            usable.forEach((id, features) -> {
                Supplier<StateScores> own = scores.next();
                skips.attempt(
                                id,
                                () -> search(
                                        id,
                                        own.get(),
                                        features.timeline().extent().startSeconds(),
                                        keepsLattices))
                        .ifPresent(results);
            });
        };
    }

    /** The model needs the means of a whole phrase, so there are no partial results. */
    @Override
    public PhraseRecogniser.Listener listen() {
        return new PhraseRecogniser.Listener() {
            private final List<float[]> pieces = new ArrayList<>();

            @Override
            public void accept(float[] samples, int count) {
                pieces.add(Arrays.copyOf(samples, count));
            }

            @Override
            public List<Transcript.Word> partial() {
                return List.of();
            }

            @Override
            public List<Transcript.Word> endPhrase() {
                FloatBuffer samples = FloatBuffer.allocate(
                        pieces.stream().mapToInt(piece -> piece.length).sum());
                pieces.forEach(samples::put);
                pieces.clear();
                if (samples.capacity() < sampleRate() / 10) {
                    return List.of();
                }
                StateScores scores = scores(List.of(features(new Audio(samples.array(), sampleRate()))))
                        .get(0)
                        .get();
                return searches.words(search("live", scores, 0, false).lattice());
            }

            @Override
            public void close() {}
        };
    }

    private Features features(Audio audio) {
        float[] values = extractor.whole(audio.samples());
        int frames = values.length / extractor.dimension();
        if (frames == 0) {
            throw new SyrinxException("The audio is shorter than one frame.");
        }
        int shift = (int) Math.round(extractor.shiftSeconds() * sampleRate());
        return new Features(values, extractor.dimension(), Timeline.ofWindows(audio, frames, shift, shift));
    }

    private List<Supplier<StateScores>> scores(List<Features> speaker) {
        return speaker.isEmpty()
                ? List.of()
                : model.scores(
                        speaker,
                        scores -> {
                            GraphSearch search = searches.earlierPass();
                            search.advance(scores);
                            return search.finish("", clock(0)).lattice();
                        },
                        silence);
    }

    private GraphSearch.Result search(String id, StateScores scores, double startSeconds, boolean keepsLattices) {
        Searches.Run run = searches.newRun(keepsLattices);
        run.advance(scores);
        return run.finish(id, clock(startSeconds));
    }

    private FrameClock clock(double startSeconds) {
        return new FrameClock(startSeconds, 1 / extractor.shiftSeconds());
    }
}
