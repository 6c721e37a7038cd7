package dev.syrinx.plugins.experiments;

import dev.syrinx.api.alignment.AlignedSpeech;
import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.tool.experiment.Fingerprints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;

/** Cuts words out of their sentences, at the times that one reference model finds, so that all cells hear the same. */
record IsolatedWords(Engine engine, Steps steps, List<String> wanted) {
    private static final String WORDS = "words.json";

    /** Kept at each end, as by Karnjanadecha (2000, 3.2). */
    private static final double MARGIN_SECONDS = 0.03;

    Corpus of(Corpus corpus, Models.Trained model) {
        Vocabulary words = new Vocabulary(wanted);
        Map<String, Utterance> sentences =
                corpus.utterances().stream().collect(Collectors.toMap(Utterance::id, u -> u));
        List<Utterance> tokens = new ArrayList<>();
        for (Transcript timed : aligned(corpus, model)) {
            Utterance whole = Objects.requireNonNull(sentences.get(timed.id()));
            for (int place = 0; place < timed.words().size(); place++) {
                Transcript.Word word = timed.words().get(place);
                if (words.find(word.text()) >= 0) {
                    tokens.add(new Utterance(
                            whole.id() + "-" + (place + 1),
                            whole.source(),
                            word.time().orElseThrow(),
                            whole.speaker(),
                            Optional.of(List.of(word.text()))));
                }
            }
        }
        if (tokens.isEmpty()) {
            throw new SyrinxException("A corpus has none of the words to isolate: " + Listing.of(wanted) + ".");
        }
        return Corpus.of(tokens);
    }

    /** The words, each with its margins and its time in the recording. */
    private List<Transcript> aligned(Corpus corpus, Models.Trained model) {
        CacheKey key = CacheKey.of(
                "word-times",
                model.key(),
                engine.tool(Fingerprints.class).speech(corpus),
                TextKeys.text(corpus.transcripts()));
        String what = "Aligning " + Listing.count(corpus.utterances().size(), "utterance") + " for their words";
        Steps.Result step = steps.run(key, what, (folder, notes) -> {
            Map<String, Double> starts = corpus.utterances().stream()
                    .collect(Collectors.toMap(Utterance::id, u -> u.span().startSeconds()));
            Map<String, Transcript> found = new ConcurrentSkipListMap<>();
            engine.align(
                    engine.readModel(model.file()),
                    corpus,
                    Trust.BLIND,
                    speech -> found.put(speech.id(), withMargins(speech, starts.getOrDefault(speech.id(), 0.0))));
            engine.writeTranscripts(List.copyOf(found.values()), folder.resolve(WORDS));
        });
        return engine.readTranscripts(step.folder().resolve(WORDS));
    }

    private static Transcript withMargins(AlignedSpeech speech, double start) {
        return new Transcript(
                speech.id(),
                speech.words().intervals().stream()
                        .map(word -> {
                            TimeSpan time = word.time().orElseThrow();
                            return new Transcript.Word(
                                    word.text(),
                                    Optional.of(new TimeSpan(
                                            start + Math.max(0, time.startSeconds() - MARGIN_SECONDS),
                                            start + Math.min(speech.seconds(), time.endSeconds() + MARGIN_SECONDS))));
                        })
                        .toList());
    }
}
