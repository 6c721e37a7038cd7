package dev.syrinx.api.training;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Adaptation;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.unit.Transitions;
import dev.syrinx.api.unit.UnitModel;
import java.nio.file.Path;
import java.util.List;

/**
 * The training data and the engine's services, as one stage sees them. The engine reports the utterances that cannot be
 * aligned. For one thread.
 */
public interface Trainer extends Speech {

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

    /** Fits further stages after a beginning. Those that ask for classes get the states of {@code aligner}. */
    FrontEnd fit(FrontEnd beginning, Chain further, Model aligner);

    /**
     * Moves a model to another front end with the same frames, by single-pass retraining: each Gaussian is estimated
     * from the new features of the frames that it had.
     */
    Model carry(Model model, FrontEnd other, Floors floors);

    /**
     * Adapts each speaker's features to the model, or adapts them further, with an {@link Adapter}. Passes with the
     * result see those features, in later stages too, and any {@link #features} of an earlier round become unreadable.
     * When training ends, the engine gives the model its {@link Adaptation}.
     */
    Model adaptSpeakers(Model model, Spec adapter);

    /** Trains a preliminary model from nothing, with the stages of {@code units} and these pronunciations. */
    Model train(Chain units, Lexicon lexicon);

    /**
     * A trainer for some of the same speech, to which the stage has given other transcripts or labels.
     *
     * @param changed at least one, each with the id of one of {@link #utterances}
     */
    Trainer on(List<Utterance> changed, Guide guide);

    /** The number of frames in {@link #utterances}, which is what default sizes should follow. */
    long frames();

    /** The mean and variance of all frames, as one Gaussian. */
    Mixture globalGaussian();

    /** A model in which each of the {@code states} has the {@linkplain #globalGaussian global Gaussian}. */
    Model flatStart(Lexicon lexicon, UnitModel units, Transitions transitions, int states);

    /** The Baum-Welch statistics of {@link #accumulate}, without a beam. It takes several times as long. */
    Statistics accumulateUnpruned(Model model);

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

    /** Adds a point to the training curve, for a stage that does not {@link #refine}. */
    default void addToCurve(Iteration point) {}
}
