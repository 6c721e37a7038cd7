package dev.syrinx.core.decoding;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.decoding.DecodedLattice;
import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.GrammarFormat;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Scorer;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.frontend.FeatureSet;
import dev.syrinx.core.mute.MuteScores;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A search that is ready, and the scores of one model that it can run on. Thread-safe. */
final class Recogniser {
    private final SearchSpace space;
    private final Decoder decoder;
    private final Function<Model, Scorer> scorers;
    private final Scorer scorer;

    /** Prepares the search, so that a fault in the plan is found before any audio is read. */
    static Recogniser of(DecodingPlan plan, Model model, Services services) {
        Configured<DecoderExtension> search = services.configure(DecoderExtension.class, plan.decoder());
        Configured<ScorerExtension> scoring = services.configure(ScorerExtension.class, plan.scorer());
        Configured<LanguageModelExtension> language =
                services.configure(LanguageModelExtension.class, plan.languageModel());
        LanguageModel languageModel =
                language.extension().create(language.options(), SearchWords.recognisable(model.lexicon()), services);
        List<SearchSpace.Word> words = SearchWords.of(
                model.lexicon(), languageModel, language.extension() instanceof GrammarFormat, services.reporter());
        SearchSpace space = new SearchSpace(model, languageModel, words, plan.weights(), plan.beamScale());
        return new Recogniser(
                space,
                search.extension().create(search.options(), space, services),
                scored -> scoring.extension().create(scoring.options(), scored, services),
                model);
    }

    private Recogniser(SearchSpace space, Decoder decoder, Function<Model, Scorer> scorers, Model model) {
        this.space = space;
        this.decoder = decoder;
        this.scorers = scorers;
        scorer = scorers.apply(model);
    }

    /** The same search on the scores of a model with the same graphs. */
    Recogniser scoring(Model adapted) {
        return new Recogniser(space, decoder, scorers, adapted);
    }

    Decoder.Result decode(Utterance utterance, FeatureSet set) {
        Features features = set.features(utterance);
        if (IntStream.range(0, features.frames()).allMatch(features.timeline()::isMute)) {
            // Nothing was said, even if the language model demands a word.
            DecodedLattice nothing = new DecodedLattice(utterance.id(), space, features.timeline());
            int start = nothing.addNode(0);
            nothing.addEnding(start, 0, 0);
            return new Decoder.Result(nothing.build(start), true);
        }
        StateScores scores =
                MuteScores.over(scorer.score(features, set.speaker(utterance)), features.timeline(), space.model());
        return decoder.decode(utterance.id(), scores, features.timeline());
    }
}
