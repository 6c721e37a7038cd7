package dev.syrinx.plugins.experiments;

import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.tool.lm.Sentences;
import dev.syrinx.plugins.experiments.file.Fold;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Keeps the sentences that a fold holds out from its language models, and warns of test sentences that remain. */
record LmText(Engine engine, Steps steps, List<Path> sources, Optional<Lexicon> lexicon) {
    private static final String TEXT = "sentences.txt";

    /** Shorter sentences recur by chance. */
    private static final int LEAST_TELLING_WORDS = 8;

    /** The text for the models that are trained on {@code train}, which is the fold's or its part for tuning. */
    List<Path> of(Fold fold, Corpus train) {
        boolean isTested =
                train.utterances().size() == fold.train().utterances().size();
        List<Transcript> tested = isTested
                ? fold.tests().stream()
                        .flatMap(set -> set.corpus().transcripts().stream())
                        .toList()
                : List.of();
        if (sources.isEmpty()) {
            Set<String> telling = telling(tested);
            warn(
                    train.transcripts().stream()
                            .map(each -> key(each.texts()))
                            .filter(telling::contains)
                            .distinct()
                            .count(),
                    "The training transcripts hold ");
            return sources;
        }
        List<Transcript> heldOut = new ArrayList<>(fold.heldOut().stream()
                .map(u -> Transcript.untimed(u.id(), u.words().orElseThrow()))
                .toList());
        if (!isTested) {
            heldOut.addAll(fold.dev().orElseThrow().corpus().transcripts());
        }
        CacheKey key = CacheKey.of(
                "lm-text",
                Models.keyOfText(engine, sources),
                lexicon.map(TextKeys::lexicon),
                TextKeys.text(heldOut),
                TextKeys.text(tested));
        Steps.Result step = steps.run(key, "Looking for held-out sentences in the LM text", (folder, notes) -> {
            int removed = copy(heldOut, telling(tested), folder.resolve(TEXT));
            notes.writeInt(removed);
            if (removed == 0) {
                Files.delete(folder.resolve(TEXT));
            }
        });
        return step.notes().readInt() == 0 ? sources : List.of(step.folder().resolve(TEXT));
    }

    /** Leaves out one copy of the sentence of each held-out utterance, and returns how many there were. */
    private int copy(List<Transcript> heldOut, Set<String> telling, Path file) throws IOException {
        Map<String, Integer> toRemove = new HashMap<>();
        heldOut.forEach(each -> toRemove.merge(key(each.texts()), 1, Integer::sum));
        Set<String> leaked = new HashSet<>();
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            Sentences.forEach(engine, sources, lexicon.map(Lexicon::vocabulary), words -> {
                String sentence = key(words);
                if (toRemove.containsKey(sentence)) {
                    toRemove.computeIfPresent(sentence, (same, left) -> left == 1 ? null : left - 1);
                    return;
                }
                if (telling.contains(sentence)) {
                    leaked.add(sentence);
                }
                if (!heldOut.isEmpty()) {
                    out.println(String.join(" ", words));
                }
            });
            if (out.checkError()) {
                throw new IOException("Cannot write " + file);
            }
        }
        warn(leaked.size(), "The LM text holds ");
        return heldOut.size()
                - toRemove.values().stream().mapToInt(Integer::intValue).sum();
    }

    private void warn(long sentences, String holder) {
        if (sentences > 0) {
            engine.services()
                    .reporter()
                    .warn(holder + Listing.count(sentences, "test sentence") + " of " + LEAST_TELLING_WORDS
                            + " words or more. A language model that has seen them makes too few errors.");
        }
    }

    private static Set<String> telling(List<Transcript> tested) {
        return tested.stream()
                .map(Transcript::texts)
                .filter(words -> words.size() >= LEAST_TELLING_WORDS)
                .map(LmText::key)
                .collect(Collectors.toSet());
    }

    private static String key(List<String> words) {
        return Spelling.fold(String.join(" ", words));
    }
}
