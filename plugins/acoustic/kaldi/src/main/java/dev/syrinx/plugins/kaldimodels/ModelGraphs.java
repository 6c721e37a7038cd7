package dev.syrinx.plugins.kaldimodels;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.GrammarReader;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.plugins.kaldi.fst.Fst;
import dev.syrinx.plugins.kaldi.fst.FstHeader;
import dev.syrinx.plugins.kaldi.fst.NgramFst;
import dev.syrinx.plugins.kaldi.hmm.TransitionModel;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import dev.syrinx.plugins.wfst.ComposedGraph;
import dev.syrinx.plugins.wfst.FstGrammar;
import dev.syrinx.plugins.wfst.Grammar;
import dev.syrinx.plugins.wfst.Graph;
import dev.syrinx.plugins.wfst.LexiconGraph;
import dev.syrinx.plugins.wfst.ModelGrammar;
import dev.syrinx.plugins.wfst.NgramGrammar;
import dev.syrinx.plugins.wfst.StaticGraph;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The graphs of a folder.
 *
 * @param own under the model's own language model
 * @param searched under the user's, if there is one
 * @param warnings about the user's grammar, such as words that the lexicon lacks
 */
record ModelGraphs(Graph own, Graph searched, List<String> warnings) {
    /** As in Vosk, a static graph goes before one that is composed. */
    static ModelGraphs read(Path folder, TransitionModel model, Optional<Spec> languageModel, Services services) {
        Path whole = folder.resolve("HCLG.fst");
        boolean composes = Files.isRegularFile(folder.resolve("HCLr.fst"));
        if (languageModel.isPresent() && !composes) {
            throw new UsageException(whole + " has its language model built in, so no other can replace it. Use a model"
                    + " with HCLr.fst, or write lattices and give the other to 'syrinx rescore'.");
        }
        if (languageModel.isPresent() || !Files.isRegularFile(whole)) {
            return composed(folder, model, languageModel, services);
        }
        Fst fst = Fst.open(whole);
        Graph graph = new StaticGraph(fst, words(fst.words(), folder, services), model);
        return new ModelGraphs(graph, graph, List.of());
    }

    private static ModelGraphs composed(
            Path folder, TransitionModel model, Optional<Spec> languageModel, Services services) {
        Path file = folder.resolve("Gr.fst");
        Grammar own;
        SymbolTable words;
        if (FstHeader.typeOf(file).equals("ngram")) {
            NgramFst fst = new NgramFst(file);
            own = new NgramGrammar(fst);
            words = words(fst.words(), folder, services);
        } else {
            Fst fst = Fst.open(file);
            FstGrammar grammar = new FstGrammar(fst);
            own = grammar;
            words = grammar.inputWords(words(fst.words(), folder, services));
        }
        Path lexiconFile = folder.resolve("HCLr.fst");
        LexiconGraph lexicon =
                new LexiconGraph(lexiconFile, words, model, numbers(folder.resolve("disambig_tid.int"), services));
        Graph graph = new ComposedGraph(lexicon, own);
        if (languageModel.isEmpty()) {
            return new ModelGraphs(graph, graph, List.of());
        }
        Map<String, Integer> labels = words.labels();
        labels.keySet().removeIf(word -> SymbolTable.isNoWord(word) || word.equals("!SIL"));
        Vocabulary spellings = new Vocabulary(IntStream.range(0, words.size())
                .mapToObj(words::word)
                .flatMap(Stream::ofNullable)
                .filter(labels::containsKey)
                .distinct()
                .toList());
        Configured<LanguageModelExtension> language =
                services.configure(LanguageModelExtension.class, languageModel.get());
        List<String> warnings = new ArrayList<>();
        Services heard =
                language.extension() instanceof GrammarReader ? new HeldWarnings(services, warnings) : services;
        ModelGrammar other =
                new ModelGrammar(language.extension().create(language.options(), spellings, heard), labels, spellings);
        List<String> missing = other.missingWords();
        if (!other.hasWords()) {
            throw new SyrinxException("The language model and " + lexiconFile + " have no word in common. The one has "
                    + Listing.of(missing) + ".");
        }
        if (!missing.isEmpty() && language.extension().warnsOfMissingWords(language.options())) {
            warnings.add("The model lacks " + Listing.count(missing.size(), "word")
                    + " of the language model, which cannot be recognised: " + Listing.of(missing) + ".");
        }
        return new ModelGraphs(graph, new ComposedGraph(lexicon, other), warnings);
    }

    private static SymbolTable words(Optional<SymbolTable> own, Path folder, Services services) {
        return own.orElseGet(() -> SymbolTable.read(folder.resolve("words.txt"), services.reporter()));
    }

    /** The numbers in a file, between white space or colons. */
    static Set<Integer> numbers(Path file, Services services) {
        Set<Integer> labels = new HashSet<>();
        try (TextReader text = TextReader.open(file, services.reporter())) {
            for (String line = text.nextLine(); line != null; line = text.nextLine()) {
                for (String field : TextReader.fields(line.replace(':', ' '))) {
                    if (SymbolTable.label(field) < 0) {
                        throw text.error(
                                "'" + field + "' is no number. Name the graph's own " + file.getFileName() + ".");
                    }
                    labels.add(SymbolTable.label(field));
                }
            }
        }
        return labels;
    }
}
