package dev.syrinx.plugins.experiments;

import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.tool.experiment.Fingerprints;
import dev.syrinx.api.tool.scoring.PhoneMap;
import dev.syrinx.api.tool.transcription.Transcription;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Turns an experiment on words into one on phones, by giving every utterance its phones as its transcript and labels.
 * They come from the corpus's time labels or, without those, from aligning with one reference model, so that all cells
 * are held to the same phones.
 */
record PhoneTask(Engine engine, Steps steps, Optional<PhoneMap> map, Supplier<Models.Trained> reference) {
    private static final String PHONES = "phones.json";

    Corpus transcribe(Corpus corpus) {
        boolean labelled = corpus.utterances().stream()
                .anyMatch(utterance -> !utterance.labels().isEmpty());
        List<Transcript> phones = labelled
                ? corpus.utterances().stream()
                        .filter(u -> !u.labels().isEmpty())
                        .map(u -> new Transcript(u.id(), u.labels()))
                        .toList()
                : aligned(corpus);
        Map<String, List<String>> byId = new HashMap<>();
        phones.forEach(said -> byId.put(
                said.id(),
                PhoneMap.spoken(map.map(m -> m.forTraining(said.texts())).orElse(said.texts()))));
        Map<String, List<Transcript.Word>> labels = new HashMap<>();
        phones.forEach(said -> labels.put(
                said.id(), said.words().stream().flatMap(this::forTraining).toList()));
        return Corpus.of(corpus.utterances().stream()
                .map(u -> new Utterance(
                        u.id(),
                        u.source(),
                        u.span(),
                        u.speaker(),
                        Optional.ofNullable(byId.get(u.id())),
                        labels.getOrDefault(u.id(), List.of())))
                .toList());
    }

    /** Each phone of the corpora as a word. */
    static Lexicon lexicon(Stream<Corpus> corpora) {
        return Lexicon.ofPhones(PhoneSet.of(corpora.flatMap(corpus -> corpus.transcripts().stream())
                .flatMap(t -> t.texts().stream())
                .toList()));
    }

    private Stream<Transcript.Word> forTraining(Transcript.Word label) {
        List<String> name = List.of(label.text());
        return PhoneMap.spoken(map.map(m -> m.forTraining(name)).orElse(name)).stream()
                .map(phone -> new Transcript.Word(phone, label.time()));
    }

    private List<Transcript> aligned(Corpus corpus) {
        Models.Trained model = reference.get();
        CacheKey key = CacheKey.of(
                "phones",
                model.key(),
                engine.tool(Fingerprints.class).speech(corpus),
                TextKeys.text(corpus.transcripts()));
        Steps.Result step = steps.run(
                key,
                "Aligning " + Listing.count(corpus.utterances().size(), "utterance") + " for their phones",
                (folder, notes) -> engine.writeTranscripts(
                        engine.tool(Transcription.class).phonesOf(corpus, engine.readModel(model.file())),
                        folder.resolve(PHONES)));
        return engine.readTranscripts(step.folder().resolve(PHONES));
    }
}
