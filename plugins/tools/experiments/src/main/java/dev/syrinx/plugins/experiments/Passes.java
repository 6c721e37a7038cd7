package dev.syrinx.plugins.experiments;

import dev.syrinx.api.AdaptationPlan;
import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.LatticeWriter;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.api.tool.experiment.Fingerprints;
import dev.syrinx.api.training.Adapter;
import dev.syrinx.plugins.experiments.file.Fold;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Decodes, tunes and rescores. */
record Passes(Engine engine, Steps steps) {
    static final String LATTICES = "lattices";
    static final String WORDS = "words.json";

    private static final Spec FORMAT = Spec.named("slf");

    /** The settings of a first pass, after any n-gram that it asks for has been estimated. */
    record Search(
            Models.Trained model,
            Spec decoder,
            AdaptationPlan adaptation,
            Spec languageModel,
            List<Spec> condition,
            Weights weights,
            double beamScale) {
        /** The adapters that decoding applies to a speaker: the model's own, and then the plan's. */
        List<Spec> adapters() {
            return adaptation.rounds() == 0
                    ? List.of()
                    : Stream.concat(model.adapters().stream(), adaptation.adapters().stream())
                            .toList();
        }
    }

    /** Lattices in the cache, and the condition of their audio, which the key covers. */
    record Decoded(CacheKey key, Path lattices, List<Spec> condition, double audioSeconds, double cpuSeconds) {}

    /** The words that were chosen from some lattices, and those lattices after rescoring. */
    record Chosen(CacheKey key, Path lattices, List<Transcript> transcripts, double cpuSeconds) {}

    Decoded decode(Search search, Fold.NamedSet set) {
        Fingerprints fingerprints = engine.tool(Fingerprints.class);
        CacheKey key = CacheKey.of(
                LATTICES,
                search.model().key(),
                fingerprints.extension(ScorerExtension.class, search.model().scorer()),
                fingerprints.extension(DecoderExtension.class, search.decoder()),
                fingerprints.chain(Adapter.class, search.adapters()),
                search.adapters().isEmpty() ? 0 : search.adaptation().rounds(),
                fingerprints.extension(LanguageModelExtension.class, search.languageModel()),
                fingerprints.chain(FrontEndStage.class, search.condition()),
                fingerprints.extension(LatticeWriter.class, FORMAT),
                text(search.weights()),
                search.beamScale(),
                fingerprints.speech(set.corpus()));
        Steps.Result step = steps.run(key, "Decoding " + set.name(), (folder, notes) -> {
            DecodingPlan plan = new DecodingPlan(
                    search.decoder(),
                    search.languageModel(),
                    DecodingPlan.MODEL_SCORER,
                    search.weights(),
                    search.beamScale(),
                    Decision.BEST_PATH,
                    search.condition(),
                    search.adaptation());
            Consumer<Lattice> writer = engine.latticeWriter(FORMAT, folder.resolve(LATTICES));
            notes.writeDouble(
                    engine.decode(plan, engine.readModel(search.model().file()), set.corpus(), writer)
                            .audioSeconds());
        });
        return new Decoded(
                key,
                step.folder().resolve(LATTICES),
                search.condition(),
                step.notes().readDouble(),
                step.cpuSeconds());
    }

    /** The weights that make the fewest errors on a set after the rescorers. */
    Weights tune(Decoded decoded, List<Spec> rescorers, Fold.NamedSet set) {
        List<Transcript> references = set.corpus().transcripts();
        CacheKey key = CacheKey.of("weights", decoded.key(), keyOf(rescorers), TextKeys.text(references));
        BinaryReader in = steps.run(key, "Tuning weights on " + set.name(), (folder, notes) -> {
                    RescoringPlan plan =
                            new RescoringPlan(rescorers, Decision.BEST_PATH, references, decoded.condition());
                    Weights best = engine.rescore(plan, LatticeFiles.of(decoded.lattices()))
                            .tuning()
                            .orElseThrow()
                            .weights();
                    notes.writeList(
                            best.scales().entrySet(),
                            scale -> notes.writeString(scale.getKey().name()).writeDouble(scale.getValue()));
                    notes.writeDouble(best.wordPenalty());
                })
                .notes();
        Map<Column, Double> scales = new HashMap<>();
        in.readList(() -> Map.entry(new Column(in.readString()), in.readDouble()))
                .forEach(scale -> scales.put(scale.getKey(), scale.getValue()));
        return new Weights(scales, in.readDouble());
    }

    Chosen choose(Decoded decoded, List<Spec> rescorers, Weights weights, Decision decision, Fold.NamedSet set) {
        CacheKey key = CacheKey.of("words", decoded.key(), keyOf(rescorers), text(weights), decision);
        Steps.Result step = steps.run(
                key, (rescorers.isEmpty() ? "Choosing the words of " : "Rescoring ") + set.name(), (folder, notes) -> {
                    Consumer<Lattice> writer = engine.latticeWriter(FORMAT, folder.resolve(LATTICES));
                    Map<String, Transcript> transcripts = withoutWords(set);
                    engine.rescore(
                                    new RescoringPlan(rescorers, decision, List.of(), decoded.condition()),
                                    Optional.of(weights),
                                    engine.openLattices(LatticeFiles.of(decoded.lattices())),
                                    writer)
                            .transcripts()
                            .forEach(transcript -> transcripts.put(transcript.id(), transcript));
                    engine.writeTranscripts(List.copyOf(transcripts.values()), folder.resolve(WORDS));
                });
        return new Chosen(
                key,
                step.folder().resolve(LATTICES),
                engine.readTranscripts(step.folder().resolve(WORDS)),
                step.cpuSeconds());
    }

    /** An empty transcript for each utterance, by id, so that one without a lattice counts as deleted. Thread-safe. */
    static Map<String, Transcript> withoutWords(Fold.NamedSet set) {
        Map<String, Transcript> transcripts = new ConcurrentSkipListMap<>();
        set.corpus().utterances().forEach(u -> transcripts.put(u.id(), Transcript.untimed(u.id(), List.of())));
        return transcripts;
    }

    /** A chain of rescorers, with the further files that they read. */
    private CacheKey keyOf(List<Spec> rescorers) {
        Fingerprints fingerprints = engine.tool(Fingerprints.class);
        List<CacheKey> further = rescorers.stream()
                .map(spec -> engine.services().configure(RescorerExtension.class, spec))
                .flatMap(rescorer -> rescorer.extension().furtherFiles(rescorer.options()).stream())
                .map(fingerprints::file)
                .toList();
        return CacheKey.of("rescorers", fingerprints.chain(RescorerExtension.class, rescorers), further);
    }

    /** The same text for equal weights, whatever order their map has. */
    private static String text(Weights weights) {
        return weights.scales().entrySet().stream()
                        .map(String::valueOf)
                        .sorted()
                        .toList() + " " + weights.wordPenalty();
    }
}
