package dev.syrinx.plugins.ngram;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.plugins.ngram.storage.Ints;
import dev.syrinx.plugins.ngram.storage.Workspace;
import java.util.Arrays;
import java.util.stream.Stream;
import org.pf4j.Extension;

/** The language model {@code loop}: a uniform unigram, which has one state. */
@Extension
public final class WordLoopExtension implements LanguageModelExtension {
    @Override
    public String name() {
        return "loop";
    }

    @Override
    public String summary() {
        return "Any words in any order: each word and the end of the sentence are equally likely.";
    }

    @Override
    public LanguageModel create(Options options, Vocabulary words, Services services) {
        Vocabulary vocabulary = new Vocabulary(Stream.concat(
                        words.words().stream().filter(word -> !Spelling.isSentenceMark(word)),
                        Stream.of(Spelling.SENTENCE_END))
                .toList());
        NgramTrie trie = NgramTrie.ofUnigrams(vocabulary.size());
        int[] logProbabilities = new int[trie.size()];
        Arrays.fill(logProbabilities, Float.floatToRawIntBits((float) -Math.log(vocabulary.size())));
        Workspace space = Workspace.of(services);
        return new NgramModel(vocabulary, trie, new Ints(logProbabilities), space.ints(trie.histories()), space);
    }
}
