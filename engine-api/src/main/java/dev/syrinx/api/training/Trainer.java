package dev.syrinx.api.training;

import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.pass.Pass;
import dev.syrinx.api.pass.Tally;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.unit.Transitions;
import dev.syrinx.api.unit.UnitModel;
import java.nio.file.Path;
import java.util.List;

/**
 * The training data and the engine's services, as one stage sees them. Each pass over the data runs on every core and
 * skips the utterances that cannot be aligned, which the engine reports. A pass sees the features of its model's front
 * end, so a stage may give a model another. For one thread.
 */
public interface Trainer {
    Services services();

    /**
     * The model that the stage before made, or that the user gave. Throws a {@link UsageException} if there is none.
     */
    Model previous();

    /** Reads another model. Take the path from a file option, so that experiments notice when the file changes. */
    Model readModel(Path file);

    /**
     * The user's lexicon, as any stage before this one has revised it. Throws a {@link UsageException} if there is
     * none.
     */
    Lexicon lexicon();

    boolean hasLexicon();

    /** The front end of the model so far, or else the user's. */
    FrontEnd frontEnd();

    /** Fits another front end, written as for {@code syrinx train}, to the training data. */
    FrontEnd fit(Chain frontEnd);

    /** The features of {@link #utterances} under any front end, for work that is no {@link Pass}. */
    FittingData features(FrontEnd frontEnd);

    /** Trains a preliminary model from nothing, with the stages of {@code units} and these pronunciations. */
    Model train(Chain units, Lexicon lexicon);

    /** The utterances that have features, and a transcript unless the stage works from audio alone. */
    List<Utterance> utterances();

    /**
     * A trainer for some of the same speech, to which the stage has given other transcripts or labels.
     *
     * @param changed at least one, each with the id of one of {@link #utterances}
     */
    Trainer on(List<Utterance> changed, Guide guide);

    /** How many frames those have, which is what default sizes should follow. */
    long frames();

    /** The mean and variance of all frames, as one Gaussian. */
    Mixture globalGaussian();

    /** A model in which each of the {@code states} has the {@linkplain #globalGaussian global Gaussian}. */
    Model flatStart(Lexicon lexicon, UnitModel units, Transitions transitions, int states);

    /** Aligns the data and sums the statistics of the mixtures and transitions. */
    Statistics accumulate(Model model, Posteriors.Method method);

    /** The most likely parameters for the statistics. A state with too little data keeps those it has. */
    Model update(Model model, Statistics statistics, Floors floors);

    /** Splits Gaussians until there are about so many, giving more to the states that have more data. */
    Model split(Model model, Statistics statistics, int gaussians);

    /** The usual loop of {@link #accumulate}, {@link #update} and {@link #split}, with progress and warnings. */
    default Model refine(Model model, Schedule schedule) {
        return refine(
                model,
                schedule,
                (current, iteration) -> new Expectation.Result(current, accumulate(current, schedule.method())));
    }

    /** The same loop, around a pass of the stage's own. */
    Model refine(Model model, Schedule schedule, Expectation expectation);

    /** Runs a pass of the stage's own. {@code spec} names it and gives its options. */
    <T extends Tally<T>> T sum(Class<? extends Pass<T>> pass, Spec spec, Model model);
}
