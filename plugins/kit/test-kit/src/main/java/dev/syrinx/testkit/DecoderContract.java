package dev.syrinx.testkit;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Scorer;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/** The contract of a decoder. It searches a loop of words, with a model whose phones depend on their context. */
public abstract class DecoderContract extends Contract<DecoderExtension> {
    private record Input(String id, Features features) {}

    protected DecoderContract() {}

    @Test
    final void findsTheWordsOfMostClearUtterances() {
        Checks.findsMostWords(DecodingPlan.of(spec().toString(), "loop"), model(), bench());
    }

    @Test
    final void givesTheSameLatticeEachTime() {
        Checks.repeatable(speech(), search().andThen(Checks::contentOf), search().andThen(Checks::contentOf));
    }

    @Test
    final void canBeCalledFromManyThreads() throws InterruptedException {
        Checks.threadSafe(speech(), search().andThen(Checks::contentOf));
    }

    /** Scores need no check here, because a lattice rejects any that are not finite. */
    @Test
    final void givesALatticeWithRisingTimesForSpeechSilenceAndTinyInput() {
        Function<Input, Lattice> search = search();
        for (Input input : Stream.concat(speech().stream(), inputs(bench().awkwardUtterances()).stream())
                .toList()) {
            Lattice lattice = search.apply(input);
            Assertions.assertEquals(input.id(), lattice.id());
            Assertions.assertEquals(Decoder.Result.COLUMNS, lattice.columns());
            Assertions.assertTrue(lattice.hasTimes(), "The lattice has no times, or they fall along an arc");
            Checks.timesRise(
                    syrinx().services().lattices().bestPath(lattice).words(),
                    input.features().timeline().extent().endSeconds());
        }
    }

    @Test
    final void givesLatticesThatCanBeSavedAndLoaded() {
        speech().stream().map(search()).forEach(lattice -> Checks.survivesRoundTrip(lattice, bench()));
    }

    private Model model() {
        return syrinx().readModel(modelFile());
    }

    private List<Input> speech() {
        return inputs(bench().test().utterances().subList(0, 3));
    }

    private List<Input> inputs(List<Utterance> utterances) {
        return bench().features(model(), utterances).entrySet().stream()
                .map(entry -> new Input(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** Returns a function that decodes with a newly created decoder. */
    private Function<Input, Lattice> search() {
        Model model = model();
        Services services = syrinx().services();
        Vocabulary words = model.lexicon().vocabulary();
        Configured<LanguageModelExtension> loop = services.configure(LanguageModelExtension.class, Spec.named("loop"));
        LanguageModel language = loop.extension().create(loop.options(), words, services);
        List<SearchSpace.Word> pronunciations = IntStream.range(0, words.size())
                .mapToObj(model.lexicon()::pronunciations)
                .flatMap(List::stream)
                .map(pronunciation -> new SearchSpace.Word(
                        pronunciation, language.vocabulary().find(words.word(pronunciation.word()))))
                .toList();
        Decoder decoder = factory()
                .create(options(), new SearchSpace(model, language, pronunciations, Weights.DEFAULT), services);
        Configured<ScorerExtension> gmm = services.configure(ScorerExtension.class, DecodingPlan.GMM);
        Scorer scorer = gmm.extension().create(gmm.options(), model, services);
        return input -> decoder.decode(
                        input.id(),
                        scorer.score(input.features(), Speaker.UNADAPTED),
                        input.features().timeline())
                .lattice();
    }
}
