package dev.syrinx.plugins.transcription.align;

import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.FrontEnds;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.job.Dataset;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.tool.text.Normalisation;
import dev.syrinx.api.tool.text.Normaliser;
import dev.syrinx.api.tool.text.Readings;
import dev.syrinx.api.tool.transcription.Transcription;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns written transcripts into the words that are spoken, for training and experiments. */
public record SpokenCorpus(Engine engine) {
    /** Monophones need no more to tell one reading from another. */
    private static final int MOST_LISTENER_UTTERANCES = 2000;

    public Corpus forTraining(Corpus corpus, TrainingPlan.Start origin, Optional<Lexicon> given) {
        Optional<Model> start =
                origin instanceof TrainingPlan.FromModel from ? Optional.of(from.model()) : Optional.empty();
        Optional<Lexicon> lexicon = given.or(() -> start.map(Model::lexicon));
        Normalisation text = engine.tool(Normalisation.class);
        if (lexicon.isEmpty()) {
            return text.forText(corpus).likeliest(corpus);
        }
        return of(
                corpus,
                text.forVocabulary(lexicon.get().vocabulary()),
                likeliest -> start.filter(model -> model.lexicon()
                                .phones()
                                .names()
                                .containsAll(lexicon.get().phones().names()))
                        .map(model -> model.withLexicon(lexicon.get()))
                        .orElseGet(() -> monophones(likeliest, origin, lexicon.get())));
    }

    /** See {@link Transcription#spoken(Corpus, Normaliser, Function)}. */
    public Corpus of(Corpus corpus, Normaliser normaliser, Function<Corpus, Model> aligner) {
        Corpus likeliest = normaliser.likeliest(corpus);
        Map<String, List<Readings>> open = new HashMap<>();
        for (Utterance utterance : corpus.utterances()) {
            List<Readings> parts =
                    Script.partsOf(normaliser.tokens(utterance.words().orElse(List.of())));
            if (parts.stream().anyMatch(Readings::isAmbiguous)) {
                open.put(utterance.id(), parts);
            }
        }
        if (open.isEmpty()) {
            return likeliest;
        }
        Reporter reporter = engine.settings().reporter();
        reporter.info("The text of " + Listing.count(open.size(), "utterance")
                + " can be read in several ways, so the audio chooses.");
        ReadingsJob job = new ReadingsJob(engine, aligner.apply(likeliest), open);
        // A speaker's other utterances are needed for the statistics of the front end.
        Set<String> speakers = corpus.utterances().stream()
                .filter(u -> open.containsKey(u.id()))
                .map(Utterance::speakerKey)
                .collect(Collectors.toSet());
        Map<String, List<String>> chosen = new HashMap<>();
        try (Dataset dataset = engine.scheduler()
                .distribute(Corpus.of(corpus.utterances().stream()
                        .filter(u -> speakers.contains(u.speakerKey()))
                        .toList()))) {
            dataset.run(job, reporter).forEach(chosen::putAll);
        }
        return new Corpus(
                likeliest.utterances().stream()
                        .map(u -> Optional.ofNullable(chosen.get(u.id()))
                                .map(u::withWords)
                                .orElse(u))
                        .toList(),
                likeliest.withoutAudio());
    }

    private Model monophones(Corpus corpus, TrainingPlan.Start origin, Lexicon lexicon) {
        List<Utterance> all = corpus.utterances();
        int every = 1 + all.size() / MOST_LISTENER_UTTERANCES;
        Chain frontEnd = origin instanceof TrainingPlan.FromNothing fresh
                ? fresh.frontEnd()
                : FrontEnds.exactly(
                        ((TrainingPlan.FromModel) origin).model().frontEnd().chain());
        return engine.train(
                new TrainingPlan(
                        new TrainingPlan.FromNothing(frontEnd),
                        Optional.of(lexicon),
                        Chain.parse("monophone"),
                        List.of()),
                Corpus.of(IntStream.range(0, all.size())
                        .filter(i -> i % every == 0)
                        .mapToObj(all::get)
                        .toList()),
                iteration -> {});
    }
}
