package dev.syrinx.plugins.ngram;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.LanguageModelReader;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.tool.g2p.NewWords;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;

/** The language model {@code ngram}: a file that {@link NgramFiles} reads. */
@Extension
public final class NgramExtension implements LanguageModelExtension {
    private static final Option<Path> LM =
            Option.file("lm", "The n-gram: an ARPA file, perhaps gzipped, or a binary one such as G.carpa.");

    private static final Option<Optional<Path>> WORDS = Option.file(
                    "word-table", "The words.txt of Kaldi's G.fst or G.carpa; auto looks within and beside it.")
            .optional("auto");
    private static final Option<Boolean> WARN = Option.flag("warn", "Sum up where its words and the lexicon's differ.")
            .byDefault(true);

    private static final Option<Optional<String>> ADD = Option.text(
                    "add", "Words of the lexicon to add as unigrams, separated by spaces.")
            .optional("none");
    private static final Option<Double> ADD_WEIGHT = Option.real(
                    "add-weight", 0, 100, "How likely each added word is, relative to a typical word.")
            .byDefault(NewWords.DEFAULT_WEIGHT);

    @Override
    public boolean warnsOfMissingWords(Options options) {
        return options.get(WARN);
    }

    @Override
    public String name() {
        return "ngram";
    }

    @Override
    public String summary() {
        return "A back-off n-gram of any order, read from an ARPA or a binary file.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(LM, WORDS, WARN, ADD, ADD_WEIGHT);
    }

    @Override
    public LanguageModel create(Options options, Vocabulary words, Services services) {
        Path file = options.get(LM);
        List<String> added = TextReader.fields(options.get(ADD).orElse(""));
        Optional<LanguageModelReader> reader = InPlaceModels.readerOf(file, services);
        if (reader.isPresent() && added.isEmpty()) {
            return reader.get().open(file, options.get(WORDS), services.reporter());
        }
        NgramModel ngram = InPlaceModels.readThrough(file, services);
        return added.isEmpty() ? ngram : new NgramWithWords(ngram, added, options.get(ADD_WEIGHT));
    }
}
