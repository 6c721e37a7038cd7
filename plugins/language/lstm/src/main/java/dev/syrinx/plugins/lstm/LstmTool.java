package dev.syrinx.plugins.lstm;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.lm.Lstm;
import dev.syrinx.api.tool.lm.Perplexity;
import dev.syrinx.api.tool.lm.Sentences;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Joins the reading of text to training and perplexity. */
record LstmTool(Engine engine, NamedExtension declaration) implements Lstm {
    @Override
    public Summary train(Spec options, Optional<Vocabulary> lexicon, List<Path> text, Path model) {
        return train(options, lexicon, sink -> Sentences.forEach(engine, text, lexicon, sink), model);
    }

    @Override
    public Summary trainOnSentences(
            Spec options, Optional<Vocabulary> lexicon, List<List<String>> sentences, Path model) {
        return train(options, lexicon, sentences::forEach, model);
    }

    @Override
    public boolean isModel(Path file) {
        return Files.isRegularFile(file) && LstmFile.ENVELOPE.recognises(file);
    }

    @Override
    public Perplexity evaluate(Path model, List<Path> text) {
        return measure(open(model), Optional.empty(), text);
    }

    @Override
    public Perplexity evaluateMixed(Path model, Path ngram, double share, List<Path> text) {
        if (!(share >= 0 && share <= 1)) {
            throw new UsageException("The LSTM's share cannot be " + share + ": it must be from 0 to 1.");
        }
        LstmModel lstm = open(model);
        Configured<LanguageModelExtension> other = engine.services()
                .configure(LanguageModelExtension.class, Spec.named("ngram").with("lm", ngram));
        LanguageModel partner = other.extension().create(other.options(), lstm.words(), engine.services());
        return measure(lstm, Optional.of(new PerplexityMeter.Partner(partner, 1 - share)), text);
    }

    private LstmModel open(Path model) {
        return new LstmModel(LstmFile.read(model), engine.services().kernels(), Reporter.SILENT);
    }

    private Perplexity measure(LstmModel lstm, Optional<PerplexityMeter.Partner> partner, List<Path> text) {
        PerplexityMeter meter = new PerplexityMeter(lstm, partner);
        Sentences.forEach(engine, text, Optional.of(lstm.words()), meter::add);
        Perplexity perplexity = meter.result();
        if (perplexity.words() == 0) {
            throw new SyrinxException("There are no words in " + Listing.of(text) + ".");
        }
        return perplexity;
    }

    private Summary train(
            Spec spec, Optional<Vocabulary> lexicon, Consumer<Consumer<List<String>>> source, Path model) {
        Options options = Options.of(declaration, spec);
        try (TextFile text = new TextFile(engine.services().cache(), lexicon)) {
            source.accept(text::add);
            return new LstmTraining(
                            options, text, engine.services(), engine.settings().threads())
                    .run(model);
        }
    }
}
