package dev.syrinx.core.features.frontend;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.frontend.FrameSum;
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

    int dimension();

    /** Those of all the frames that digital silence does not affect. */
    Moments moments();

    <T extends FrameSum<T>> T sum(Request<T> request);

    /**
     * A sum over some utterances, at least one.
     *
     * @param stage names the stage that makes the empty sums, for another process
     */
    record Request<T extends FrameSum<T>>(
            Spec stage, Supplier<T> sums, List<Utterance> utterances, Optional<Bootstrap> classes, int threads) {}
}
