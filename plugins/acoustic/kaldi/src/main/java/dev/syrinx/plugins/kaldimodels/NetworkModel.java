package dev.syrinx.plugins.kaldimodels;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.PhraseRecogniser;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.plugins.kaldimodels.features.FeatureExtractor;
import dev.syrinx.plugins.kaldimodels.features.KaldiConfig;
import dev.syrinx.plugins.kaldimodels.features.OnlineCmvn;
import dev.syrinx.plugins.kaldimodels.ivector.IvectorExtractor;
import dev.syrinx.plugins.kaldimodels.nnet3.Nnet3;
import dev.syrinx.plugins.wfst.FrameClock;
import dev.syrinx.plugins.wfst.GraphSearch;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An nnet3 model with its features and i-vectors. */
final class NetworkModel implements AcousticModel {
    /** Vosk's and Kaldi's online value: more frames than this weigh no more against the i-vector's prior. */
    private static final double MAX_COUNT = 100;

    /** Live frames are scored at least so many at a time, since fetching the weights costs as much as 30 frames. */
    private static final int LIVE_BLOCK = 30;

    private final FeatureExtractor features;
    private final Optional<OnlineCmvn> normaliser;
    private final Optional<IvectorExtractor> ivectors;
    private final Nnet3 network;
    private final Searches searches;
    private final double framesPerSecond;

    NetworkModel(ModelLayout layout, Nnet3 network, int subsampling, Searches searches, Services services) {
        this.network = network;
        this.searches = searches;
        features = layout.features(services.reporter());
        framesPerSecond = 1 / (features.shiftSeconds() * subsampling);
        normaliser = normaliser(layout, services.reporter());
        ivectors = network.ivectorDimension() == 0
                ? Optional.empty()
                : Optional.of(IvectorExtractor.read(layout.ivectorFolder(), MAX_COUNT, services));
        requireEqual(layout.modelFile(), "features", network.inputDimension(), features.dimension());
        normaliser.ifPresent(
                own -> requireEqual(layout.root(), "normalised features", own.dimension(), features.dimension()));
        ivectors.ifPresent(own -> {
            requireEqual(layout.modelFile(), "i-vectors", network.ivectorDimension(), own.dimension());
            requireEqual(layout.ivectorFolder(), "features", own.inputDimension(), features.dimension());
        });
    }

    private static Optional<OnlineCmvn> normaliser(ModelLayout layout, Reporter reporter) {
        KaldiConfig options = KaldiConfig.readIfPresent(layout.root().resolve("cmvn_opts"), reporter);
        Optional<Path> statistics = layout.find("am/global_cmvn.stats")
                .or(() -> layout.find("online_cmvn").map(flag -> flag.resolveSibling("global_cmvn.stats")))
                .or(() -> layout.find("global_cmvn.stats").filter(any -> layout.isFlatVosk()));
        if (statistics.isEmpty() && layout.find("cmvn_opts").isPresent() && options.flag("norm-means", true)) {
            throw new SyrinxException(options.file() + " says that the network takes features less each speaker's mean,"
                    + " which is supported only for mixtures.");
        }
        return statistics.map(file -> OnlineCmvn.read(file, options));
    }

    private static void requireEqual(Path file, String what, int needed, int found) {
        if (needed != found) {
            throw new SyrinxException(file + " takes " + what + " of " + needed + " dimensions, and they have " + found
                    + ". Check that the model's parts belong together, and that it needs no pitch.");
        }
    }

    @Override
    public int sampleRate() {
        return features.sampleRate();
    }

    @Override
    public List<List<Utterance>> groups(Corpus corpus) {
        return corpus.utterances().stream().map(List::of).toList();
    }

    /** The i-vector comes from the whole utterance, which is better than one that grows with it. */
    @Override
    public GroupDecoder newDecoder(boolean keepsLattices) {
        return new GroupDecoder() {
            private Scoring scoring = new Scoring(keepsLattices);

            @Override
            public void decode(
                    List<Utterance> group,
                    Function<Utterance, Audio> audio,
                    Skips skips,
                    Consumer<GraphSearch.Result> results) {
                scoring.newSpeaker();
                for (Utterance utterance : group) {
                    skips.attempt(utterance.id(), () -> scoring.whole(utterance.id(), audio.apply(utterance)))
                            .ifPresentOrElse(results, () -> scoring = new Scoring(keepsLattices));
                }
            }
        };
    }

    @Override
    public PhraseRecogniser.Listener listen() {
        return new Live();
    }

    /** The way from samples to lattices, for one thread. */
    private final class Scoring {
        private final FeatureExtractor.Stream frames = features.newStream();
        private final Nnet3.Stream outputs = network.newStream();
        private final Searches.Run search;
        private final Nnet3.Rows rows;
        private Optional<OnlineCmvn.Stream> normalised = Optional.empty();
        private Optional<IvectorExtractor.Stream> speaker = Optional.empty();

        Scoring(boolean keepsLattices) {
            search = searches.newRun(keepsLattices);
            rows = search::advance;
            newSpeaker();
        }

        void newSpeaker() {
            normalised = normaliser.map(OnlineCmvn::newStream);
            speaker = ivectors.map(IvectorExtractor::newStream);
        }

        GraphSearch.Result whole(String id, Audio audio) {
            return end(id, features.whole(audio.samples()), audio.startSeconds());
        }

        GraphSearch.Result end(String id, float[] last, double startSeconds) {
            score(last, true);
            normalised.ifPresent(OnlineCmvn.Stream::endUtterance);
            outputs.finish(rows);
            return search.finish(id, new FrameClock(startSeconds, framesPerSecond));
        }

        void score(float[] values, boolean last) {
            int count = values.length / features.dimension();
            speaker.ifPresent(statistics -> statistics.accept(values, count));
            speaker.filter(any -> last).ifPresent(IvectorExtractor.Stream::endUtterance);
            if (count > 0) {
                outputs.add(
                        normalised.map(stream -> stream.accept(values, count)).orElse(values),
                        count,
                        speaker.map(IvectorExtractor.Stream::current).orElse(new float[0]),
                        rows);
            }
        }
    }

    /** Scores whole blocks, so that the size of the pieces does not change when the i-vector is renewed. */
    private final class Live implements PhraseRecogniser.Listener {
        private final Scoring scoring = new Scoring(false);
        private final int block = LIVE_BLOCK * features.dimension();
        private float[] waiting = new float[0];
        private @Nullable List<Transcript.Word> partial;

        @Override
        public void accept(float[] samples, int count) {
            float[] values = joined(waiting, scoring.frames.accept(samples, count));
            int from = 0;
            for (; from + block <= values.length; from += block) {
                scoring.score(Arrays.copyOfRange(values, from, from + block), false);
                partial = null;
            }
            waiting = from == 0 ? values : Arrays.copyOfRange(values, from, values.length);
        }

        @Override
        public List<Transcript.Word> partial() {
            if (partial == null) {
                scoring.outputs.catchUp(scoring.rows);
                partial = scoring.search.partial(new FrameClock(0, framesPerSecond));
            }
            return partial;
        }

        @Override
        public List<Transcript.Word> endPhrase() {
            float[] last = joined(waiting, scoring.frames.finish());
            waiting = new float[0];
            partial = null;
            return searches.words(scoring.end("live", last, 0).lattice());
        }

        @Override
        public void close() {}
    }

    private static float[] joined(float[] first, float[] second) {
        if (first.length == 0 || second.length == 0) {
            return first.length == 0 ? second : first;
        }
        float[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
