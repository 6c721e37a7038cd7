package dev.syrinx.testkit;

import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lm.OnDemandModel;
import dev.syrinx.api.lm.OnDemandModel.Answer;
import dev.syrinx.api.lm.OnDemandModel.Query;
import dev.syrinx.api.lm.OnDemandModel.Session;
import dev.syrinx.api.rescoring.OnDemandExtension;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/** The contract of a language model that is asked on demand. */
public abstract class OnDemandContract extends Contract<OnDemandExtension> {
    private static final int LENGTH = 3;
    /** A network may add in another order in a batch of another size. */
    private static final double TOLERANCE = 1e-3;

    protected OnDemandContract() {}

    /** Returns the words to ask about. Override it with a few that the model knows, and one that it does not. */
    protected List<String> words() {
        return List.of("one", "two", "unheard-of");
    }

    /** Also fails if a query changes the state that it is about, since the orders differ. */
    @Test
    final void answersAlikeInABatchAndOneByOne() {
        try (OnDemandModel<?> model = factory().create(options(), syrinx().services())) {
            Assertions.assertArrayEquals(
                    scores(model, true), scores(model, false), TOLERANCE, "An answer depends on the other queries");
        }
    }

    @Test
    final void answersAlikeInManySessionsAtOnce() {
        try (OnDemandModel<?> model = factory().create(options(), syrinx().services())) {
            double[] expected = scores(model, true);
            for (double[] scores : IntStream.range(0, 8)
                    .parallel()
                    .mapToObj(trial -> scores(model, true))
                    .toList()) {
                Assertions.assertArrayEquals(expected, scores, TOLERANCE, "An answer depends on other sessions");
            }
        }
    }

    /** Asks about every sentence of a few words, shortest first. */
    private <S> double[] scores(OnDemandModel<S> model, boolean together) {
        DoubleStream.Builder scores = DoubleStream.builder();
        try (Session<S> session = model.open("utterance")) {
            List<S> states = List.of(session.start());
            for (int length = 0; length < LENGTH && !states.isEmpty(); length++) {
                List<Query<S>> batch = states.stream()
                        .flatMap(state -> Stream.concat(words().stream(), Stream.of(Spelling.SENTENCE_END))
                                .map(word -> new Query<>(state, word)))
                        .toList();
                List<Answer<S>> answers = together ? session.answer(batch) : lastFirst(session, batch);
                Assertions.assertEquals(batch.size(), answers.size(), "Each query needs an answer");
                states = new ArrayList<>();
                for (int i = 0; i < batch.size(); i++) {
                    double score = answers.get(i).logProbability();
                    Assertions.assertTrue(score < Double.POSITIVE_INFINITY, score + " is no log probability");
                    scores.add(score);
                    if (!batch.get(i).endsSentence() && score > Double.NEGATIVE_INFINITY) {
                        states.add(answers.get(i).next());
                    }
                }
            }
        }
        return scores.build().toArray();
    }

    private static <S> List<Answer<S>> lastFirst(Session<S> session, List<Query<S>> batch) {
        List<Answer<S>> answers = new ArrayList<>();
        for (int i = batch.size() - 1; i >= 0; i--) {
            answers.addAll(0, session.answer(List.of(batch.get(i))));
        }
        return answers;
    }
}
