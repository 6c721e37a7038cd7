package dev.syrinx.plugins.experiments;

import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.FrontEnds;
import dev.syrinx.api.engine.ToolExtension;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.model.Adaptation;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.tool.experiment.CellResult;
import dev.syrinx.api.tool.experiment.Fingerprints;
import dev.syrinx.api.tool.g2p.G2p;
import dev.syrinx.api.tool.lm.Lstm;
import dev.syrinx.api.tool.lm.NgramPlan;
import dev.syrinx.api.tool.lm.Ngrams;
import dev.syrinx.api.tool.lm.Smoothing;
import dev.syrinx.api.training.Iteration;
import dev.syrinx.api.training.SpokenWords;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.plugins.experiments.file.EstimatedNgram;
import dev.syrinx.plugins.experiments.file.TrainedLstm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Trains acoustic and language models. Each stage of a chain is a step, so chains that begin alike share it. */
record Models(Engine engine, Steps steps, Optional<Lexicon> lexicon) {
    private static final String MODEL = "model";
    private static final String ARPA = "lm.arpa";
    /** Enough to tell a front end's frame rate. */
    private static final int SAMPLE_UTTERANCES = 20;

    /** A model in the cache, with its scorer and the adapters that it was trained with. */
    record Trained(
            CacheKey key,
            Path file,
            Spec scorer,
            List<Spec> adapters,
            double framesPerSecond,
            CellResult.Training training) {}

    Trained acoustic(List<Spec> condition, Chain frontEnd, List<Spec> units, Corpus corpus) {
        Fingerprints fingerprints = engine.tool(Fingerprints.class);
        Spec stage = units.get(units.size() - 1);
        Optional<Trained> before = units.size() == 1
                ? Optional.empty()
                : Optional.of(acoustic(condition, frontEnd, units.subList(0, units.size() - 1), corpus));
        CacheKey origin = before.map(Trained::key)
                .orElseGet(() -> CacheKey.of(
                        "origin",
                        fingerprints.chain(FrontEndStage.class, condition),
                        fingerprints.chain(FrontEndStage.class, frontEnd.specs()),
                        fingerprints.speech(corpus),
                        TextKeys.text(corpus.transcripts()),
                        corpus.utterances().stream().map(Utterance::labels).toList(),
                        lexicon.map(TextKeys::lexicon),
                        fingerprints.kernel()));
        String what = "Training " + stage.name() + " on "
                + Listing.count(corpus.utterances().size(), "utterance");
        Steps.Result step = steps.run(
                CacheKey.of(MODEL, origin, fingerprints.extension(TrainingStage.class, stage)),
                what,
                (folder, notes) -> {
                    TrainingPlan plan = new TrainingPlan(
                            before.isEmpty()
                                    ? new TrainingPlan.FromNothing(FrontEnds.exactly(frontEnd))
                                    : new TrainingPlan.FromModel(
                                            engine.readModel(before.get().file())),
                            before.isEmpty() || worksFromAudioAlone(stage) ? lexicon : Optional.empty(),
                            Chain.of(stage),
                            condition);
                    List<Iteration> curve = new ArrayList<>();
                    Model model = engine.train(plan, corpus, curve::add);
                    engine.writeModel(model, folder.resolve(MODEL));
                    notes.writeList(
                            curve,
                            point -> notes.writeString(point.stage())
                                    .writeInt(point.gaussians())
                                    .writeDouble(point.logLikelihood()));
                    notes.writeString(model.scorer().spec().toString());
                    notes.writeList(
                            model.adaptation().map(Adaptation::adapters).orElse(List.of()),
                            adapter -> notes.writeString(adapter.toString()));
                    notes.writeDouble(framesPerSecond(model, corpus))
                            .writeInt(model.dimension())
                            .writeInt(model.states())
                            .writeInt(model.gaussians());
                });
        BinaryReader in = step.notes();
        List<Iteration> curve = new ArrayList<>(
                before.map(earlier -> earlier.training().curve()).orElse(List.of()));
        curve.addAll(in.readList(() -> new Iteration(in.readString(), in.readInt(), in.readDouble())));
        double seconds = step.cpuSeconds()
                + before.map(earlier -> earlier.training().cpuSeconds()).orElse(0.0);
        return new Trained(
                step.key(),
                step.folder().resolve(MODEL),
                Spec.parse(in.readString()),
                in.readList(() -> Spec.parse(in.readString())),
                in.readDouble(),
                new CellResult.Training(in.readInt(), in.readInt(), in.readInt(), seconds, curve));
    }

    /** Makes the language model that a spec asks for, if any, from the text or else the corpus, and names its file. */
    Spec withLanguageModel(Spec spec, Supplier<List<Path>> text, Corpus corpus) {
        Services services = engine.services();
        return EstimatedNgram.askedFor(spec)
                .map(ngram -> EstimatedNgram.using(spec, estimate(ngram, text.get(), corpus)))
                .or(() -> TrainedLstm.askedFor(spec, services)
                        .map(options -> TrainedLstm.using(spec, trainLstm(options, text.get(), corpus), services)))
                .orElse(spec);
    }

    /** Models with letters as phones, for the words of a corpus and those of the LM text that have no other letters. */
    Models spelling(Corpus corpus, List<Path> text) {
        Lexicon spoken = SpokenWords.of(corpus.utterances()).spelled();
        if (text.isEmpty()) {
            return new Models(engine, steps, Optional.of(spoken));
        }
        Path unigram = new Models(engine, steps, Optional.empty())
                .estimate(new EstimatedNgram(1, Smoothing.WITTEN_BELL, 0), text, corpus);
        return new Models(
                engine,
                steps,
                Optional.of(engine.tool(G2p.class)
                        .spellWords(spoken, Spec.named("ngram").with("lm", unigram))));
    }

    private boolean worksFromAudioAlone(Spec stage) {
        return engine.services()
                .configure(TrainingStage.class, stage)
                .extension()
                .worksFromAudioAlone();
    }

    private Path estimate(EstimatedNgram ngram, List<Path> text, Corpus corpus) {
        CacheKey key = keyOfLanguageModel(ngram, Spec.named("ngrams"), text, corpus);
        return steps.run(key, "Estimating a " + ngram.order() + "-gram", (folder, notes) -> {
                    NgramPlan plan = new NgramPlan(
                            ngram.order(),
                            ngram.smoothing(),
                            List.of(),
                            lexicon.map(Lexicon::vocabulary),
                            ngram.pruning());
                    Ngrams ngrams = engine.tool(Ngrams.class);
                    if (text.isEmpty()) {
                        ngrams.estimateFromSentences(plan, sentences(corpus), folder.resolve(ARPA));
                    } else {
                        ngrams.estimate(plan, text, folder.resolve(ARPA));
                    }
                })
                .folder()
                .resolve(ARPA);
    }

    private Path trainLstm(Spec options, List<Path> text, Corpus corpus) {
        CacheKey key = keyOfLanguageModel(engine.tool(Fingerprints.class).kernel(), options, text, corpus);
        Optional<Vocabulary> words = lexicon.map(Lexicon::vocabulary);
        return steps.run(key, "Training an LSTM", (folder, notes) -> {
                    Lstm lstm = engine.tool(Lstm.class);
                    if (text.isEmpty()) {
                        lstm.trainOnSentences(options, words, sentences(corpus), folder.resolve(MODEL));
                    } else {
                        lstm.train(options, words, text, folder.resolve(MODEL));
                    }
                })
                .folder()
                .resolve(MODEL);
    }

    private CacheKey keyOfLanguageModel(Object settings, Spec tool, List<Path> text, Corpus corpus) {
        return CacheKey.of(
                "lm",
                settings,
                keyOfText(engine, text),
                text.isEmpty() ? TextKeys.text(corpus.transcripts()) : "",
                lexicon.map(TextKeys::lexicon),
                engine.tool(Fingerprints.class).extension(ToolExtension.class, tool));
    }

    /** The files of a text, and all that decides how they are spoken. */
    static CacheKey keyOfText(Engine engine, List<Path> text) {
        Fingerprints fingerprints = engine.tool(Fingerprints.class);
        return CacheKey.of(
                "text",
                text.stream()
                        .map(path -> engine.isCorpus(path)
                                ? TextKeys.text(engine.readCorpus(path).transcripts())
                                : fingerprints.file(path))
                        .toList(),
                engine.settings().language().map(Locale::toLanguageTag),
                fingerprints.extension(ToolExtension.class, Spec.named("normalisation")));
    }

    private static List<List<String>> sentences(Corpus corpus) {
        return corpus.transcripts().stream().map(Transcript::texts).toList();
    }

    private double framesPerSecond(Model model, Corpus corpus) {
        int every = Math.max(1, corpus.utterances().size() / SAMPLE_UTTERANCES);
        Corpus sample = Corpus.of(IntStream.range(0, corpus.utterances().size())
                .filter(i -> i % every == 0)
                .mapToObj(corpus.utterances()::get)
                .toList());
        return engine.frontEnds().framesPerSecond(model.frontEnd(), sample);
    }
}
