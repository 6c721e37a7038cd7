package dev.syrinx.testkit;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/** The contract of a language model for decoding and rescoring. It is given the words of the lexicon of digits. */
public abstract class LanguageModelContract extends Contract<LanguageModelExtension> {
    private static final int MOST_STATES = 200;
    private static final double TOLERANCE = 1e-3;

    protected LanguageModelContract() {}

    /** Override it with false for a model whose scores are not probabilities. */
    protected boolean isNormalised() {
        return true;
    }

    /** A model may keep some probability for words that it was not asked about. */
    @Test
    final void givesProbabilitiesThatSumToAtMostOne() {
        LanguageModel model = create();
        for (int state : states(model)) {
            double sum = Math.exp(model.endLogProbability(state))
                    + words(model)
                            .mapToDouble(word -> Math.exp(Step.logProbability(model.step(state, word))))
                            .sum();
            Assertions.assertTrue(
                    isNormalised() ? sum <= 1 + TOLERANCE : Double.isFinite(sum),
                    "The probabilities in state " + state + " sum to " + sum);
        }
    }

    /** The search looks ahead through successors and back-off, and so would prune words that they misstate. */
    @Test
    final void listsSuccessorsAndBackOffThatAgreeWithItsSteps() {
        LanguageModel model = create();
        for (int state : states(model)) {
            words(model)
                    .forEach(word -> Assertions.assertEquals(
                            Step.logProbability(model.step(state, word)),
                            lookAhead(model, state, word),
                            TOLERANCE,
                            "step and forEachSuccessor disagree on '"
                                    + model.vocabulary().word(word) + "' in state " + state));
        }
    }

    @Test
    final void givesTheSameScoresEachTime() {
        Checks.repeatable(sentences(), scoring(create()), scoring(create()));
    }

    @Test
    final void canBeCalledFromManyThreads() throws InterruptedException {
        Checks.threadSafe(sentences(), scoring(create()));
    }

    @Test
    final void givesDecodedLatticesItsOwnScores() {
        List<Lattice> lattices = new CopyOnWriteArrayList<>();
        Corpus speech = Corpus.of(bench().test().utterances().subList(0, 3));
        syrinx().decode(
                        DecodingPlan.of("tree", spec().toString()),
                        syrinx().readModel(modelFile()),
                        speech,
                        lattices::add);
        Assertions.assertEquals(speech.utterances().size(), lattices.size(), "An utterance was not decoded");
        LanguageModel model = create();
        for (Lattice lattice : lattices) {
            Hypothesis best = syrinx().services().lattices().bestPath(lattice);
            Assertions.assertEquals(
                    logProbability(model, best.texts()),
                    best.score(Column.LM),
                    TOLERANCE,
                    "The score of " + best.texts());
        }
    }

    private LanguageModel create() {
        Vocabulary digits =
                syrinx().readLexicon(folder().resolve("lexicon.txt")).vocabulary();
        return factory().create(options(), digits, syrinx().services());
    }

    private List<List<String>> sentences() {
        return bench().training().transcripts().stream().map(Transcript::texts).toList();
    }

    private static Function<List<String>, Object> scoring(LanguageModel model) {
        return sentence -> logProbability(model, sentence);
    }

    private static double logProbability(LanguageModel model, List<String> sentence) {
        int state = model.startState();
        double sum = 0;
        for (String text : sentence) {
            int word = model.vocabulary().find(text);
            long step = word == Vocabulary.ABSENT ? Step.of(state, Float.NEGATIVE_INFINITY) : model.step(state, word);
            sum += Step.logProbability(step);
            if (sum == Double.NEGATIVE_INFINITY) {
                return sum;
            }
            state = Step.nextState(step);
        }
        return sum + model.endLogProbability(state);
    }

    private static double lookAhead(LanguageModel model, int state, int word) {
        if (state == LanguageModel.NONE) {
            return Double.NEGATIVE_INFINITY;
        }
        TreeMap<Integer, Float> listed = new TreeMap<>();
        model.forEachSuccessor(state, (successor, logProbability) -> {
            Assertions.assertTrue(
                    listed.isEmpty() || listed.lastKey() < successor, "Successors must come in order of id");
            listed.put(successor, logProbability);
        });
        Float own = listed.get(word);
        return own != null ? own : model.backoffLogWeight(state) + lookAhead(model, model.backoffState(state), word);
    }

    /** The first states that a breadth-first search reaches. */
    private static List<Integer> states(LanguageModel model) {
        List<Integer> states = new ArrayList<>(List.of(model.startState()));
        for (int next = 0; next < states.size(); next++) {
            int state = states.get(next);
            for (long step :
                    words(model).mapToLong(word -> model.step(state, word)).toArray()) {
                boolean isPossible = Step.logProbability(step) > Float.NEGATIVE_INFINITY;
                if (isPossible && states.size() < MOST_STATES && !states.contains(Step.nextState(step))) {
                    states.add(Step.nextState(step));
                }
            }
        }
        return states;
    }

    private static IntStream words(LanguageModel model) {
        return IntStream.range(0, model.vocabulary().size())
                .filter(word -> !Spelling.isSentenceMark(model.vocabulary().word(word)));
    }
}
