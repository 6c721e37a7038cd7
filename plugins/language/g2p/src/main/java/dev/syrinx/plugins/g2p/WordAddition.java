package dev.syrinx.plugins.g2p;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.GrammarReader;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.tool.g2p.G2p;
import dev.syrinx.api.tool.g2p.NewWords;
import dev.syrinx.plugins.text.DictionaryFormat;
import dev.syrinx.plugins.text.DictionaryLine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Adds words to a model's lexicon and to a plan's language model, and tells the user what was guessed. */
record WordAddition(G2p g2p, Services services) {
    private static final String NGRAM = "ngram";

    /** More lines than this would bury the other messages. */
    private static final int MOST_SHOWN = 50;

    /** Reads the lines of a dictionary, in which the phones may be left out. */
    NewWords read(Path file) {
        List<DictionaryLine> lines = DictionaryFormat.lines(file, services.reporter());
        if (lines.isEmpty()) {
            throw new SyrinxException(
                    file + " holds no words. Write one on each line, with its phones if you know them.");
        }
        List<Lexicon.Entry> pronounced = DictionaryFormat.entries(
                lines.stream().filter(line -> !line.rest().isEmpty()).toList());
        for (Lexicon.Entry entry : pronounced) {
            if (entry.phones().size() == 1
                    && entry.word().length() > 2
                    && !entry.word().equalsIgnoreCase(entry.phones().get(0))) {
                services.reporter()
                        .warn(entry.origin() + ": '" + entry.phones().get(0) + "' is taken for the one phone of '"
                                + entry.word()
                                + "'. If they are two words, join them with a hyphen or give each a line.");
            }
        }
        return new NewWords(
                lines.stream()
                        .filter(line -> line.rest().isEmpty())
                        .map(DictionaryLine::word)
                        .toList(),
                pronounced,
                NewWords.DEFAULT_WEIGHT);
    }

    G2p.Extended add(NewWords words, Model model, DecodingPlan plan, Lexicon examples) {
        // A wrong phone is found before any time goes into guessing.
        List<Lexicon.Entry> entries =
                new ArrayList<>(new Lexicon(words.pronounced(), model.lexicon().phones()).entries());
        Set<String> added = new LinkedHashSet<>();
        entries.forEach(entry -> added.add(entry.word()));
        List<String> unknown = new ArrayList<>();
        List<String> respelled = new ArrayList<>();
        Vocabulary vocabulary = model.lexicon().vocabulary();
        for (String word : words.toGuess()) {
            int id = vocabulary.find(word);
            if (id == Vocabulary.ABSENT && !added.contains(word)) {
                unknown.add(word);
            } else if (added.add(word) && !vocabulary.word(id).equals(word)) {
                // The word is known in another case, and takes on the user's.
                respelled.add(word);
            }
        }
        entries.addAll(g2p.guess(model.lexicon(), respelled, Integer.MAX_VALUE));
        List<Lexicon.Entry> guessed = g2p.guess(examples, unknown);
        list(guessed);
        entries.addAll(guessed);
        guessed.forEach(entry -> added.add(entry.word()));
        List<String> left = unknown.stream()
                .distinct()
                .filter(word -> !added.contains(word))
                .toList();
        if (!left.isEmpty()) {
            String problem = "No pronunciation could be guessed for " + Listing.count(left.size(), "word")
                    + " to be added: " + Listing.of(left) + ". Write the phones after each.";
            if (added.isEmpty()) {
                throw new SyrinxException(problem);
            }
            services.reporter().warn(problem);
        }
        Model extended = model.withLexicon(model.lexicon().plus(entries));
        return new G2p.Extended(
                extended, plan.withLanguageModel(languageModel(plan.languageModel(), added, words.weight(), extended)));
    }

    private void list(List<Lexicon.Entry> guessed) {
        Map<String, String> ways = guessed.stream()
                .collect(Collectors.groupingBy(
                        Lexicon.Entry::word,
                        LinkedHashMap::new,
                        Collectors.mapping(entry -> String.join(" ", entry.phones()), Collectors.joining(", or "))));
        int shown = 0;
        for (Map.Entry<String, String> word : ways.entrySet()) {
            services.reporter()
                    .report(
                            shown++ < MOST_SHOWN ? Reporter.Level.INFO : Reporter.Level.DETAIL,
                            "Guessed " + word.getKey() + ": " + word.getValue());
        }
        if (shown > MOST_SHOWN) {
            services.reporter()
                    .info("Guessed " + Listing.count(shown - MOST_SHOWN, "more word") + ", which --verbose lists.");
        }
    }

    /** An n-gram is told of the words. A loop takes its words from the lexicon, and a grammar has to name them. */
    private Spec languageModel(Spec spec, Set<String> added, double weight, Model model) {
        if (spec.name().equals(NGRAM)) {
            String all = spec.arguments().getOrDefault("add", "") + " " + String.join(" ", added);
            return spec.with("add", all.strip()).with("add-weight", weight);
        }
        Configured<LanguageModelExtension> kind = services.configure(LanguageModelExtension.class, spec);
        // The search warns of what other kinds lack. A pipe cannot be read twice.
        if (kind.extension() instanceof GrammarReader
                && Files.isRegularFile(Path.of(spec.arguments().getOrDefault(GrammarReader.FILE, "")))) {
            Vocabulary allowed = kind.extension()
                    .create(kind.options(), model.lexicon().vocabulary(), services)
                    .vocabulary();
            List<String> unused = added.stream()
                    .filter(word -> allowed.find(word) == Vocabulary.ABSENT)
                    .toList();
            if (!unused.isEmpty()) {
                services.reporter()
                        .warn("The grammar does not use " + Listing.count(unused.size(), "added word")
                                + ", which cannot be recognised: " + Listing.of(unused)
                                + ". Write them into its rules.");
            }
        }
        return spec;
    }
}
