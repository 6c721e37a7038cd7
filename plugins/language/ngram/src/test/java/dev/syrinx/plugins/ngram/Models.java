package dev.syrinx.plugins.ngram;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.tool.lm.NgramPlan;
import dev.syrinx.plugins.ngram.storage.Workspace;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes models for tests, and asks them questions in words. */
final class Models {
    private Models() {}

    /** Large enough that nothing goes to disk. */
    static Workspace space() {
        return new Workspace(Path.of("target"), Long.MAX_VALUE);
    }

    static NgramModel read(Path arpa, Reporter reporter) {
        return read(arpa, space(), reporter);
    }

    static NgramModel read(Path arpa, Workspace space, Reporter reporter) {
        try (TextReader text = TextReader.open(arpa, reporter)) {
            return ArpaReader.read(text, space, reporter);
        }
    }

    static NgramModel parse(Path folder, String arpa, Reporter reporter) throws IOException {
        return read(Files.writeString(folder.resolve("lm.arpa"), arpa), reporter);
    }

    static String arpa(NgramModel model) throws IOException {
        StringWriter out = new StringWriter();
        ArpaWriter.write(model, out);
        return out.toString();
    }

    static NgramModel estimate(NgramPlan plan, List<String> sentences, Reporter reporter) {
        return estimate(plan, sentences, space(), reporter);
    }

    static NgramModel estimate(NgramPlan plan, List<String> sentences, Workspace space, Reporter reporter) {
        NgramEstimator estimator = new NgramEstimator(plan, space);
        sentences.forEach(sentence -> estimator.add(TextReader.fields(sentence)));
        return estimator.estimate(reporter);
    }

    static PerplexityMeter perplexity(LanguageModel model, List<String> sentences) {
        PerplexityMeter perplexity = new PerplexityMeter(model);
        sentences.forEach(sentence -> perplexity.add(TextReader.fields(sentence)));
        return perplexity;
    }

    /** Sentences whose word frequencies fall off steeply, as a language's do. */
    static List<String> randomSentences(Random random, int count, int vocabularySize) {
        return Stream.generate(() -> random.doubles(1 + random.nextInt(8))
                        .mapToObj(x -> "w" + (int) Math.pow(vocabularySize, x * x))
                        .collect(Collectors.joining(" ")))
                .limit(count)
                .toList();
    }

    /** The state after some words from the start of a sentence. */
    static int stateAfter(LanguageModel model, String history) {
        int state = model.startState();
        for (String word : TextReader.fields(history)) {
            state = Step.nextState(model.step(state, model.vocabulary().find(word)));
        }
        return state;
    }

    static double probability(LanguageModel model, String history, String word) {
        return probability(model, stateAfter(model, history), word);
    }

    static double probability(LanguageModel model, int state, String word) {
        return Math.exp(
                word.equals(Spelling.SENTENCE_END)
                        ? model.endLogProbability(state)
                        : Step.logProbability(
                                model.step(state, model.vocabulary().find(word))));
    }

    static double log10(LanguageModel model, String history, String word) {
        return Math.log10(probability(model, history, word));
    }

    /** The ids of the words that can be stepped over. */
    static int[] words(LanguageModel model) {
        return IntStream.range(0, model.vocabulary().size())
                .filter(word -> !Spelling.isSentenceMark(model.vocabulary().word(word)))
                .toArray();
    }

    /** Every state that stepping or backing off can reach. */
    static List<Integer> states(LanguageModel model) {
        int[] words = words(model);
        List<Integer> states = new ArrayList<>(List.of(model.startState()));
        Set<Integer> seen = new HashSet<>(List.of(model.startState(), LanguageModel.NONE));
        for (int i = 0; i < states.size(); i++) {
            int state = states.get(i);
            IntStream.concat(
                            Arrays.stream(words).map(word -> Step.nextState(model.step(state, word))),
                            IntStream.of(model.backoffState(state)))
                    .filter(seen::add)
                    .forEach(states::add);
        }
        return states;
    }
}
