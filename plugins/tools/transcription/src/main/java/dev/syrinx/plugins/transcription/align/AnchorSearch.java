package dev.syrinx.plugins.transcription.align;

import dev.syrinx.api.AdaptationPlan;
import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.Recogniser;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.io.Scratch;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.tool.lm.NgramPlan;
import dev.syrinx.api.tool.lm.Ngrams;
import dev.syrinx.api.tool.lm.Smoothing;
import dev.syrinx.api.tool.text.Readings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds where a transcript is said, however much of it is not, by recognising the audio with a trigram of the
 * transcript itself (Moreno et al., 1998). Thread-safe.
 */
final class AnchorSearch {
    /** The default weights and beams suit features of so many dimensions. */
    private static final double USUAL_DIMENSION = 39;

    private final List<String> words = new ArrayList<>();
    private final List<Integer> partOfWord = new ArrayList<>();
    private final Recogniser recogniser;

    /** Takes a transcript with at least one word that has a pronunciation. */
    AnchorSearch(
            Engine engine,
            Model model,
            Map<String, List<Lexicon.Entry>> pronunciations,
            List<Readings> parts,
            int scale) {
        // Numbers stand for the words, which may look like sentence marks or differ only in case.
        Map<String, String> numbers = new HashMap<>();
        for (int part = 0; part < parts.size(); part++) {
            for (String word : parts.get(part).likeliest()) {
                if (pronunciations.containsKey(word)) {
                    words.add(numbers.computeIfAbsent(word, first -> "w" + numbers.size()));
                    partOfWord.add(part);
                }
            }
        }
        List<Lexicon.Entry> entries = new ArrayList<>();
        numbers.forEach((word, number) -> pronunciations
                .getOrDefault(word, List.of())
                .forEach(entry ->
                        entries.add(Lexicon.Entry.of(number, entry.phones()).withProbability(entry.probability()))));
        Path arpa = new Scratch(engine.settings().cache()).newFile("transcript");
        try {
            engine.tool(Ngrams.class)
                    .estimateFromSentences(
                            NgramPlan.ofOrder(3).withSmoothing(Smoothing.WITTEN_BELL), List.of(words), arpa);
            double size = scale / USUAL_DIMENSION;
            recogniser = engine.recogniser(
                    new DecodingPlan(
                            Spec.named("tree"),
                            Spec.named("ngram").with("lm", arpa),
                            DecodingPlan.MODEL_SCORER,
                            new Weights(size * Weights.DEFAULT.lmScale(), size * Weights.DEFAULT.wordPenalty()),
                            size,
                            Decision.BEST_PATH,
                            List.of(),
                            new AdaptationPlan(List.of(), 0)),
                    model.withLexicon(Lexicon.of(entries)));
        } finally {
            arpa.toFile().delete();
        }
    }

    /** The words that are heard in a short piece of the recording. */
    List<Transcript.Word> listen(String id, Features piece) {
        return recogniser.decode(id, piece);
    }

    /** The runs of words that the transcript shares with what was heard in the whole recording, in order. */
    List<Anchor> anchors(List<Transcript.Word> heard) {
        int least = Math.min(ChanceWords.LEAST_RUN, words.size());
        return CommonRuns.of(heard.stream().map(Transcript.Word::text).toList(), words, least).stream()
                .map(run -> new Anchor(IntStream.range(0, run.length())
                        .mapToObj(i -> new Anchor.Word(
                                partOfWord.get(run.written() + i),
                                heard.get(run.heard() + i).time().orElseThrow()))
                        .toList()))
                .toList();
    }
}
