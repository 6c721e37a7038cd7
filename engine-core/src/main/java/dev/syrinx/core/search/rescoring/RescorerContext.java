package dev.syrinx.core.search.rescoring;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.rescoring.RescoringServices;
import dev.syrinx.api.rescoring.ScoredCorpus;
import dev.syrinx.core.features.frontend.FrontEndRunner;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * The services of rescorers. Audio is read through {@code frontEnds}, and so under the plan's condition.
 *
 * @param likelyIds the utterances that are expected to be asked for
 */
record RescorerContext(Syrinx syrinx, FrontEndRunner frontEnds, Set<String> likelyIds, Map<Column, Double> givenScales)
        implements RescoringServices {
    @Override
    public Services services() {
        return syrinx.services();
    }

    @Override
    public ScoredCorpus score(Path modelFile, Path path) {
        Model model = syrinx.readModel(modelFile);
        Corpus corpus = syrinx.readCorpus(path);
        Function<Corpus, ScoredCorpus> score = some -> new CorpusScores(model, some, frontEnds, services());
        List<Utterance> likely = corpus.bySpeaker().stream()
                .filter(speaker -> speaker.stream().map(Utterance::id).anyMatch(likelyIds::contains))
                .flatMap(List::stream)
                .toList();
        return likely.isEmpty() || likely.size() == corpus.utterances().size()
                ? score.apply(corpus)
                : new LazyCorpusScores(Corpus.of(likely), corpus, score);
    }
}
