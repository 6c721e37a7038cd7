package dev.syrinx.api.frontend;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The training features that reach a stage. They are read from disk each time they are asked for. Thread-safe. */
public interface FittingData {
    /** Those that have features: at least one, in order of id. */
    List<Utterance> utterances();

    /** The same data, with only some of its utterances: at least one, in order of id. */
    FittingData only(List<Utterance> some);

    /**
     * On a cluster this fetches them to the driver. A sum does so only if its alignment is not from {@link #bootstrap}.
     */
    Features features(Utterance utterance);

    /** How many frames an utterance has. */
    default int frames(Utterance utterance) {
        return features(utterance).frames();
    }

    /** The length of the audio that they are of. */
    default double seconds(Utterance utterance) {
        return features(utterance).timeline().extent().seconds();
    }

    /** How many values a frame has. */
    default int dimension() {
        return features(utterances().get(0)).dimension();
    }

    /**
     * Makes the sum of the stage that is being fitted.
     *
     * @param classes from {@link #bootstrap}; an utterance that it could not align is left out
     */
    default <T extends FrameSum<T>> T sum(
            FrontEndStage.Summing<T> stage, Options options, Optional<Bootstrap> classes, Services services) {
        T sum = stage.newSum(options, dimension(), services);
        utterances().forEach(utterance -> sum.add(utterance, features(utterance), classes));
        return sum;
    }

    /**
     * Makes the sum of a survey.
     *
     * @param spec names it and gives its options
     * @param alignment from {@link #bootstrap}, for the sum to read
     */
    default <T extends UtteranceSum<T>> T survey(
            Survey<T> survey, Spec spec, Optional<Bootstrap> alignment, Services services) {
        T sum = survey.prepare(Options.of(survey, spec), dimension(), services).get();
        utterances().forEach(utterance -> sum.add(utterance, features(utterance), alignment));
        return sum;
    }

    /** The rate in hertz to which the audio was brought; empty if each recording kept its own. */
    OptionalInt sampleRate();

    /** The front ends in a model file, for a stage that takes over what was learned from other data. */
    List<FrontEnd> readFrontEnds(Path model);

    /** How many threads the stage may use. What it learns must not depend on that. */
    int threads();

    /**
     * Trains a preliminary model and aligns the data with it. That model sees the usual chain of the stage that turns
     * audio into features, whatever follows that stage here.
     *
     * @param units training stages, as for {@code syrinx train}
     * @throws SyrinxException if there are no transcripts, or no lexicon where the stages need one
     */
    Bootstrap bootstrap(Chain units);

    /** The same, with a front end of the stage's choice, written as for {@code syrinx train}. */
    Bootstrap bootstrap(Chain frontEnd, Chain units);
}
