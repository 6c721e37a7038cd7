package dev.syrinx.plugins.ngram;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.lm.NgramPlan;
import dev.syrinx.api.tool.lm.Ngrams;
import dev.syrinx.api.tool.lm.Perplexity;
import dev.syrinx.api.tool.lm.Sentences;
import dev.syrinx.plugins.ngram.storage.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Joins the reading of text and models to estimation, mixing and perplexity. */
record NgramTool(Syrinx engine) implements Ngrams {
    @Override
    public Size estimate(NgramPlan plan, List<Path> text, Path arpa) {
        return estimate(plan, sink -> Sentences.forEach(engine, text, plan.lexicon(), sink), arpa);
    }

    @Override
    public Size estimateFromSentences(NgramPlan plan, List<List<String>> sentences, Path arpa) {
        return estimate(plan, sentences::forEach, arpa);
    }

    @Override
    public void mix(List<Path> models, List<Double> weights, Path arpa) {
        double[] shares = weights.stream().mapToDouble(Double::doubleValue).toArray();
        if (shares.length != models.size()
                || Arrays.stream(shares).anyMatch(share -> share < 0)
                || !(Math.abs(Arrays.stream(shares).sum() - 1) < 1e-6)) {
            throw new UsageException("A mixture needs a weight for each model, none below 0, that sum to one.");
        }
        try (Workspace space = Workspace.of(engine.services())) {
            write(mixtureOf(models).merge(shares, space), arpa);
        }
    }

    @Override
    public Mix mixForText(List<Path> models, List<Path> text, Path arpa) {
        List<List<String>> sentences = new ArrayList<>();
        NgramMixture mixture = mixtureOf(models);
        Sentences.forEach(engine, text, Optional.of(mixture.vocabulary()), sentences::add);
        double[] weights = mixture.fit(sentences);
        try (Workspace space = Workspace.of(engine.services())) {
            NgramModel mixed = mixture.merge(weights, space);
            write(mixed, arpa);
            PerplexityMeter meter = new PerplexityMeter(mixed);
            sentences.forEach(meter::add);
            return new Mix(Arrays.stream(weights).boxed().toList(), meter.result());
        }
    }

    @Override
    public Size prune(Path model, double threshold, Path arpa) {
        NgramPlan.checkPruning(threshold);
        try (Workspace space = Workspace.of(engine.services())) {
            return new Size(
                    write(
                            EntropyPruning.prune(
                                    read(model),
                                    threshold,
                                    space,
                                    engine.services().reporter()),
                            arpa),
                    0);
        }
    }

    @Override
    public void compile(Path model, Path compiled) {
        NgramFiles.compile(model, compiled, engine.services());
    }

    @Override
    public Perplexity evaluate(Path model, List<Path> text) {
        LanguageModel ngram = InPlaceModels.readerOf(model, engine.services())
                .map(reader ->
                        reader.open(model, Optional.empty(), engine.services().reporter()))
                .orElseGet(() -> read(model));
        PerplexityMeter meter = new PerplexityMeter(ngram);
        Sentences.forEach(engine, text, Optional.of(ngram.vocabulary()), meter::add);
        if (meter.words() == 0) {
            throw new SyrinxException("There are no words in " + Listing.of(text) + ".");
        }
        return meter.result();
    }

    private NgramMixture mixtureOf(List<Path> models) {
        return new NgramMixture(models.stream().map(this::read).toList());
    }

    private NgramModel read(Path file) {
        return InPlaceModels.readThrough(file, engine.services());
    }

    private Size estimate(NgramPlan plan, Consumer<Consumer<List<String>>> text, Path arpa) {
        try (Workspace space = Workspace.of(engine.services())) {
            NgramEstimator estimator = new NgramEstimator(plan, space);
            text.accept(estimator::add);
            return new Size(write(estimator.estimate(engine.services().reporter()), arpa), estimator.words());
        }
    }

    /** Returns the number of n-grams of each order. */
    private static List<Integer> write(NgramModel model, Path arpa) {
        OutputFile.at(arpa).writeText(out -> ArpaWriter.write(model, out));
        return model.counts();
    }
}
