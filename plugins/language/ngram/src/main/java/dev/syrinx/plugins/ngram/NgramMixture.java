package dev.syrinx.plugins.ngram;

import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.ngram.storage.Ints;
import dev.syrinx.plugins.ngram.storage.Workspace;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The linear interpolation of back-off n-grams over the union of their words. A model gives no probability to a word
 * that it lacks, so the mixture sums to one.
 */
final class NgramMixture {
    private static final int MAX_ITERATIONS = 1000;
    private static final double CONVERGED = 1e-7;

    private final List<Component> components = new ArrayList<>();
    private final Vocabulary vocabulary;

    /** A model, with the mixture's id of each of its words, and its id of each of the mixture's. */
    private record Component(NgramModel model, IntList toMixture, IntList fromMixture) {
        /** A word that the model lacks has no probability, and is an unknown word in the history. */
        long step(int state, int word) {
            if (word != Vocabulary.ABSENT && fromMixture.getInt(word) != Vocabulary.ABSENT) {
                return model.step(state, fromMixture.getInt(word));
            }
            int unknown = model.unknownWord();
            int next = unknown == LanguageModel.NONE ? NgramTrie.ROOT : Step.nextState(model.step(state, unknown));
            return Step.of(next, Float.NEGATIVE_INFINITY);
        }
    }

    NgramMixture(List<NgramModel> models) {
        List<String> words = new ArrayList<>();
        List<int[]> ids =
                models.stream().map(model -> join(model.vocabulary(), words)).toList();
        vocabulary = new Vocabulary(words);
        for (int i = 0; i < models.size(); i++) {
            int[] toMixture = ids.get(i);
            int[] fromMixture = new int[words.size()];
            Arrays.fill(fromMixture, Vocabulary.ABSENT);
            IntStream.range(0, toMixture.length).forEach(word -> fromMixture[toMixture[word]] = word);
            components.add(new Component(models.get(i), IntList.of(toMixture), IntList.of(fromMixture)));
        }
    }

    /** Adds a model's new words, and gives the ids of all. Two spellings are one word if each finds the other. */
    private static int[] join(Vocabulary own, List<String> words) {
        Vocabulary known = new Vocabulary(words);
        int[] ids = new int[own.size()];
        for (int word = 0; word < ids.length; word++) {
            ids[word] = known.find(own.word(word));
            if (ids[word] == Vocabulary.ABSENT || own.find(known.word(ids[word])) != word) {
                ids[word] = words.size();
                words.add(own.word(word));
            }
        }
        return ids;
    }

    /** The weights under which the sentences are likeliest, by expectation maximisation. Unknown words are left out. */
    double[] fit(List<List<String>> sentences) {
        List<double[]> events = new ArrayList<>();
        sentences.forEach(sentence -> addEvents(vocabulary.respell(sentence), events));
        if (events.isEmpty()) {
            throw new SyrinxException("The text has no word that the models know, so no weights can be fitted on it.");
        }
        double[] weights = new double[components.size()];
        Arrays.fill(weights, 1.0 / weights.length);
        double change = 1;
        for (int iteration = 0; iteration < MAX_ITERATIONS && change > CONVERGED; iteration++) {
            double[] shares = new double[weights.length];
            for (double[] event : events) {
                double total = 0;
                for (int i = 0; i < weights.length; i++) {
                    total += weights[i] * event[i];
                }
                for (int i = 0; i < weights.length; i++) {
                    shares[i] += weights[i] * event[i] / total;
                }
            }
            change = 0;
            for (int i = 0; i < weights.length; i++) {
                change = Math.max(change, Math.abs(shares[i] / events.size() - weights[i]));
                weights[i] = shares[i] / events.size();
            }
        }
        return weights;
    }

    /** Adds each model's probability of each word, and of the end, unless no word is known. */
    private void addEvents(List<String> sentence, List<double[]> events) {
        if (sentence.stream().allMatch(word -> vocabulary.find(word) == Vocabulary.ABSENT)) {
            return;
        }
        int[] states = components.stream()
                .mapToInt(component -> component.model().startState())
                .toArray();
        for (int position = 0; position <= sentence.size(); position++) {
            int word = vocabulary.find(position < sentence.size() ? sentence.get(position) : Spelling.SENTENCE_END);
            double[] event = new double[states.length];
            for (int i = 0; i < states.length; i++) {
                long step = components.get(i).step(states[i], word);
                event[i] = Math.exp(Step.logProbability(step));
                states[i] = Step.nextState(step);
            }
            if (Arrays.stream(event).sum() > 0) {
                events.add(event);
            }
        }
    }

    /**
     * One back-off model with the n-grams of all. Each has exactly its interpolated probability, and the back-off
     * weights share out what is left (Stolcke 2002).
     *
     * @param weights by model; they sum to one
     */
    NgramModel merge(double[] weights, Workspace space) {
        NgramTrie trie = union(space);
        Ints probabilities = space.pairs(trie.size());
        int startWord = vocabulary.find(Spelling.SENTENCE_START);
        Ints states = space.ints(trie.histories());
        for (int i = 0; i < weights.length; i++) {
            for (int history = 0; history < trie.histories(); history++) {
                for (int node = trie.firstChild(history); node < trie.firstChild(history + 1); node++) {
                    long step = components.get(i).step(states.get(history), trie.word(node));
                    boolean starts = trie.word(node) == startWord;
                    double share = starts ? 0 : weights[i] * Math.exp(Step.logProbability(step));
                    probabilities.setDouble(node, probabilities.getDouble(node) + share);
                    if (node < trie.histories()) {
                        states.set(node, starts ? components.get(i).model().startState() : Step.nextState(step));
                    }
                }
            }
        }
        return BackoffWeights.scaling(vocabulary, trie, probabilities, space);
    }

    private NgramTrie union(Workspace space) {
        NgramSorter ngrams = new NgramSorter(space, 0);
        int[] noValues = {};
        int[] words = new int[NgramModel.MAX_ORDER];
        int order = 0;
        for (Component component : components) {
            order = Math.max(order, component.model().order());
            component.model().trie().forEachLeaf((own, length) -> {
                for (int i = 0; i < length; i++) {
                    words[i] = component.toMixture().getInt(own[i]);
                }
                ngrams.add(words, 0, length, noValues);
            });
        }
        return TrieBuilder.build(space, ngrams, vocabulary.size(), order, noValues, (entry, none) -> {})
                .trie();
    }

    Vocabulary vocabulary() {
        return vocabulary;
    }
}
