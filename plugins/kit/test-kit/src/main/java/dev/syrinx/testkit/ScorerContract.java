package dev.syrinx.testkit;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Scorer;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.api.signal.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/** The contract of a scorer, and of the training that gives a model that scorer. */
public abstract class ScorerContract extends Contract<ScorerExtension> {
    /** A network may add in another order when it gets its frames in other blocks. */
    private static final float TOLERANCE = 1e-2f;

    private static final int BLOCK_FRAMES = 7;

    private final Map<Chain, Model> trained = new HashMap<>();

    protected ScorerContract() {}

    /**
     * Returns the stages that train a model with this scorer. By default those are small monophones, and then the stage
     * that has the scorer's name. List a stage of your own in {@link #extensions}.
     */
    protected Chain chain() {
        return Chain.parse("monophone:iterations=8,gaussians=100+" + factory().name());
    }

    @Test
    final void trainsTheSameModelOnAnyNumberOfThreads() {
        Assertions.assertEquals(factory().name(), model().scorer().spec().name(), "The model names another scorer");
        Assertions.assertTrue(
                Arrays.equals(bench().bytesOf(model()), bench().bytesOf(train(bench().onOneThread()))),
                "Training gave another model the second time");
    }

    @Test
    final void findsTheWordsOfMostClearUtterances() {
        Checks.findsMostWords(DecodingPlan.of("tree", "loop"), model(), bench());
    }

    @Test
    final void givesAFiniteScoreForEachStateAndFrameOfSpeechSilenceAndTinyInput() {
        Scorer scorer = scorer(model());
        for (Features features : Stream.concat(speech().stream(), features(bench().awkwardUtterances()).stream())
                .toList()) {
            float[] before = features.values().clone();
            StateScores scores = scorer.score("utterance", features, Speaker.UNADAPTED);
            Assertions.assertEquals(
                    scorer.timeline(features.timeline()).frames(), scores.frames(), "Its timeline has other frames");
            Assertions.assertTrue(all(scores).stream().allMatch(Float::isFinite), "A score is not finite");
            Assertions.assertTrue(Arrays.equals(before, features.values()), "It changed its input. Work on a copy");
        }
    }

    @Test
    final void givesTheSameScoresAfterSavingAndLoading() {
        Checks.repeatable(speech(), scoring(model()), scoring(bench().savedAndLoaded(model())));
    }

    @Test
    final void canBeCalledFromManyThreads() throws InterruptedException {
        Checks.threadSafe(speech(), scoring(model()));
    }

    /** A scorer that does not stream has nothing to compare. */
    @Test
    final void scoresLiveAudioAsItDoesWholeUtterances() {
        Scorer scorer = scorer(model());
        scorer.begin().ifPresent(live -> {
            for (Features features : speech()) {
                List<Float> whole = all(scorer.score("live", features, Speaker.UNADAPTED));
                List<Float> streamed = new ArrayList<>();
                for (int start = 0; start < features.frames(); start += BLOCK_FRAMES) {
                    int end = Math.min(features.frames(), start + BLOCK_FRAMES);
                    streamed.addAll(all(live.accept(block(features, start, end), end == features.frames())));
                }
                Assertions.assertEquals(whole.size(), streamed.size(), "Live audio got other frames");
                for (int i = 0; i < whole.size(); i++) {
                    Assertions.assertEquals(whole.get(i), streamed.get(i), TOLERANCE, "Live audio got another score");
                }
            }
        });
    }

    private Model model() {
        return trained.computeIfAbsent(chain(), absent -> train(syrinx()));
    }

    private Model train(Syrinx engine) {
        return engine.train(bench().plan(Chain.parse("mfcc"), chain()), bench().training());
    }

    private Scorer scorer(Model model) {
        Spec given = spec().arguments().isEmpty() ? model.scorer().spec() : spec();
        return factory().create(Options.of(factory(), given), model, syrinx().services());
    }

    private Function<Features, Object> scoring(Model model) {
        Scorer scorer = scorer(model);
        return features -> all(scorer.score("utterance", features, Speaker.UNADAPTED));
    }

    /** Frame by frame. */
    private List<Float> all(StateScores scores) {
        int states = model().states();
        return IntStream.range(0, scores.frames() * states)
                .mapToObj(index -> scores.logLikelihood(index % states, index / states))
                .toList();
    }

    private List<Features> speech() {
        return features(bench().test().utterances().subList(0, 3));
    }

    private List<Features> features(List<Utterance> utterances) {
        return List.copyOf(bench().features(model(), utterances).values());
    }

    private static Features block(Features features, int start, int end) {
        Timeline times = features.timeline();
        return new Features(
                Arrays.copyOfRange(features.values(), start * features.dimension(), end * features.dimension()),
                features.dimension(),
                times.withCentres(IntStream.range(start, end)
                        .mapToDouble(times::centreSeconds)
                        .toArray()));
    }
}
