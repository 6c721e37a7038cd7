package dev.syrinx.plugins.ngram;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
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
            Option.file("lm", "The n-gram: an ARPA file or a binary one, perhaps gzipped.");

    private static final Option<Boolean> WARN = Option.flag("warn", "Sum up where its words and the lexicon's differ.")
            .byDefault(true);

    private static final Option<Optional<String>> ADD = Option.text(
                    "add", "Words of the lexicon to add as unigrams, separated by spaces.")
            .optional("none");
    private static final Option<Double> ADD_WEIGHT = Option.real(
                    "add-weight", 0, 100, "How likely each added word is, relative to a typical word.")
            .byDefault(NewWords.USUAL_WEIGHT);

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
        return List.of(LM, WARN, ADD, ADD_WEIGHT);
    }

    @Override
    public LanguageModel create(Options options, Vocabulary words, Services services) {
        NgramModel ngram = NgramFiles.read(options.get(LM), services);
        List<String> added = TextReader.fields(options.get(ADD).orElse(""));
        return added.isEmpty() ? ngram : new NgramWithWords(ngram, added, options.get(ADD_WEIGHT));
    }
}
