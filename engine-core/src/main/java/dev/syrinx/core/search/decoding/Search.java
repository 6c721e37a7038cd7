package dev.syrinx.core.search.decoding;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.decoding.DecodedLattice;
import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.engine.Recogniser;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.GrammarReader;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeOperations;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.Pronunciation;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.model.AcousticScores;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.core.acoustic.scoring.AcousticScorer;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A decoder with its search space, and the scorer that feeds it. Thread-safe. */
final class Search {
    private final Decision decision;
    private final LatticeOperations lattices;
    private final SearchSpace space;
    private final Decoder decoder;
    private final Function<Model, AcousticScorer> scorers;
    private final AcousticScorer scorer;

    /** Prepares the search, so that a fault in the plan is found before any audio is read. */
    static Search of(DecodingPlan plan, Model model, Services services) {
        Configured<DecoderExtension> search = services.configure(DecoderExtension.class, plan.decoder());
        services.configure(ScorerExtension.class, plan.scorer());
        Configured<LanguageModelExtension> language =
                services.configure(LanguageModelExtension.class, plan.languageModel());
        LanguageModel languageModel =
                language.extension().create(language.options(), SearchWords.recognisable(model.lexicon()), services);
        List<SearchSpace.Word> words = SearchWords.of(
                model.lexicon(),
                languageModel,
                language.extension() instanceof GrammarReader,
                language.extension().warnsOfMissingWords(language.options()) ? services.reporter() : Reporter.SILENT);
        SearchSpace space = new SearchSpace(model, languageModel, words, plan.weights(), plan.beamScale());
        return new Search(
                plan.decision(),
                services.lattices(),
                space,
                search.extension().create(search.options(), space, services),
                scored -> new AcousticScorer(plan.scorer(), scored, services),
                model);
    }

    private Search(
            Decision decision,
            LatticeOperations lattices,
            SearchSpace space,
            Decoder decoder,
            Function<Model, AcousticScorer> scorers,
            Model model) {
        this.decision = decision;
        this.lattices = lattices;
        this.space = space;
        this.decoder = decoder;
        this.scorers = scorers;
        scorer = scorers.apply(model);
    }

    /** Returns this search with the scorer of an adapted model, which must have the same graphs. */
    Search scoring(Model adapted) {
        return new Search(decision, lattices, space, decoder, scorers, adapted);
    }

    Decoder.Result decode(String id, Features features, Speaker speaker) {
        if (IntStream.range(0, features.frames()).allMatch(features.timeline()::isMute)) {
            // Nothing was said, even if the language model demands a word.
            DecodedLattice nothing = new DecodedLattice(id, space, features.timeline());
            int start = nothing.addNode(0);
            nothing.addEnding(start, 0, 0);
            return new Decoder.Result(nothing.build(start), true);
        }
        AcousticScores acoustics = scorer.score(id, features, speaker);
        return decoder.decode(id, acoustics.scores(), acoustics.timeline());
    }

    Recogniser.Incremental begin(String id) {
        Decoder.Ongoing ongoing = decoder.begin(id);
        return new Recogniser.Incremental() {
            private int searchedFrames;
            private List<Transcript.Word> best = List.of();

            @Override
            public List<Transcript.Word> advance(Features soFar) {
                if (scorer.frames(soFar) > searchedFrames) {
                    AcousticScores acoustics = scorer.score(id, soFar, Speaker.UNADAPTED);
                    searchedFrames = acoustics.scores().frames();
                    best = bestWords(ongoing.advance(acoustics.scores(), acoustics.timeline()));
                }
                return best;
            }

            @Override
            public void close() {
                ongoing.close();
            }
        };
    }

    Optional<Recogniser.Live> live(String id) {
        return decoder instanceof Decoder.Streaming streaming
                ? scorer.begin().map(scores -> new LiveSearch(this, () -> streaming.open(id), scores))
                : Optional.empty();
    }

    /** The words of the best path, as the lexicon prints them. */
    List<Transcript.Word> bestWords(Lattice lattice) {
        return printed(lattices.bestPath(lattice).words());
    }

    /** The words that the plan chooses, as the lexicon prints them. */
    List<Transcript.Word> words(Lattice lattice) {
        return printed(decision.words(lattice, lattices));
    }

    private List<Transcript.Word> printed(List<Transcript.Word> words) {
        return words.stream()
                .map(word -> new Transcript.Word(printed(word.text()), word.time(), word.confidence()))
                .toList();
    }

    private String printed(String word) {
        Lexicon lexicon = space.model().lexicon();
        int id = lexicon.vocabulary().find(word);
        if (id == Vocabulary.ABSENT) {
            return word;
        }
        return lexicon.pronunciations(id).stream()
                .map(Pronunciation::output)
                .filter(output -> !output.isEmpty())
                .findFirst()
                .orElse(word);
    }
}
