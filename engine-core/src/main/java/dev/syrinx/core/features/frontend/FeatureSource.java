package dev.syrinx.core.features.frontend;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.frontend.UtteranceSum;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Moments;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The features of the usable utterances of a corpus, in this process or on a cluster. Thread-safe. */
public interface FeatureSource {
    /** At least one, in order of id. */
    List<Utterance> utterances();

    /** Those of the given utterances that have features here. */
    List<Utterance> among(List<Utterance> wanted);

    /** An utterance's features, which have at least one frame. */
    Features features(Utterance utterance);

    int frames(Utterance utterance);

    double seconds(Utterance utterance);

    /** The length of all the audio. */
    default double seconds() {
        return utterances().stream().mapToDouble(this::seconds).sum();
    }

    /** The mean of the utterances' frame rates. */
    default double framesPerSecond() {
        return utterances().stream()
                .mapToDouble(u -> frames(u) / seconds(u))
                .average()
                .orElseThrow();
    }

    int dimension();

    /** Those of all the frames that digital silence does not affect. */
    Moments moments();

    <T extends UtteranceSum<T>> T sum(Request<T> request);

    /** The kinds of extension that make sums. */
    enum Maker {
        STAGE,
        SURVEY
    }

    /**
     * A sum over some utterances.
     *
     * @param spec names the extension that makes the empty sums, for another process
     * @param shown what is told of the progress
     */
    record Request<T extends UtteranceSum<T>>(
            Maker maker,
            Spec spec,
            Supplier<T> sums,
            List<Utterance> utterances,
            Optional<Bootstrap> classes,
            int threads,
            Reporter shown) {
        /** Adds up some of the utterances, one after another. */
        public T sumOf(List<Utterance> some, FeatureSource source) {
            T sum = sums.get();
            some.forEach(utterance -> sum.add(utterance, source.features(utterance), classes));
            return sum;
        }
    }
}
