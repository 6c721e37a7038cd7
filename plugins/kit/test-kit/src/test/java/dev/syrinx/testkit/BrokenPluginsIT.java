package dev.syrinx.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.OnDemandModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Scorer;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.rescoring.OnDemandExtension;
import dev.syrinx.api.rescoring.Rescorer;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.api.rescoring.RescoringServices;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.api.signal.Timeline;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** The contracts notice the faults that they are there for. */
class BrokenPluginsIT {
    @TempDir
    Path folder;

    /** A stage with the fault that its option names. */
    public static final class Faulty implements FrontEndStage {
        private static final Option<String> FAULT = Option.text("fault", "What is wrong.");

        @Override
        public String name() {
            return "faulty";
        }

        @Override
        public String summary() {
            return "Breaks its contract.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(FAULT);
        }

        @Override
        public Fitting fitting(Options options) {
            return Fitting.OPTIONAL;
        }

        @Override
        public void fit(Options options, FittingData data, BinaryWriter learned, Services services) {
            learned.writeInt(options.get(FAULT).equals("threads") ? data.threads() : 0);
        }

        @Override
        public Processor create(Options options, BinaryReader learned, Services services) {
            AtomicInteger busy = new AtomicInteger();
            return (Processor.OnFeatures) (features, speaker) -> {
                float[] values = options.get(FAULT).equals("in-place")
                        ? features.values()
                        : features.values().clone();
                Timeline times = features.timeline();
                switch (options.get(FAULT)) {
                    case "random" -> values[0] += (float) Math.random();
                    case "in-place" -> values[0]++;
                    case "variance" -> values[0] /= (float) (features.frames() - 1);
                    case "shared" -> {
                        busy.incrementAndGet();
                        LockSupport.parkNanos(5_000_000);
                        values[0] += busy.getAndDecrement();
                    }
                    case "late" ->
                        times = times.withCentres(IntStream.range(0, times.frames())
                                .asDoubleStream()
                                .toArray());
                    default -> {}
                }
                return new Features(values, features.dimension(), times);
            };
        }
    }

    @Test
    void eachFaultOfAStageFailsItsTest() throws InterruptedException {
        StringBuilder fault = new StringBuilder("none");
        FrontEndContract contract = new FrontEndContract() {
            @Override
            protected FrontEndStage factory() {
                return new Faulty();
            }

            @Override
            protected Spec spec() {
                return Spec.named("faulty").with("fault", fault);
            }
        };
        Map<String, Executable> tests = Map.of(
                "threads", contract::learnsTheSameOnAnyNumberOfThreads,
                "random", contract::givesTheSameFeaturesEachTime,
                "in-place", contract::givesTheSameFeaturesAfterSavingAndLoading,
                "variance", contract::givesFiniteFeaturesOrNoneForSilenceAndTinyInput,
                "shared", contract::canBeCalledFromManyThreads,
                "late", contract::givesFramesWhoseTimesRiseWithinTheAudio);
        contract.open(folder);
        try {
            Assertions.assertAll(tests.values());
            tests.forEach((name, test) -> {
                fault.replace(0, fault.length(), name);
                Assertions.assertThrows(AssertionError.class, test, name);
            });
        } finally {
            contract.close();
        }
    }

    @Test
    void aRescorerThatMakesWordsUpFails() {
        RescorerContract contract = new RescorerContract() {
            @Override
            protected RescorerExtension factory() {
                return new Inventor();
            }
        };
        contract.open(folder);
        try {
            assertThatThrownBy(contract::keepsTheIdAndAddsNoWordSequence).hasMessageContaining("It made up [ten]");
        } finally {
            contract.close();
        }
    }

    @Test
    void anOnDemandModelThatChangesItsStatesFails() {
        OnDemandContract contract = new OnDemandContract() {
            @Override
            protected OnDemandExtension factory() {
                return new Overwriter();
            }
        };
        contract.open(folder);
        try {
            assertThatThrownBy(contract::answersAlikeInABatchAndOneByOne).hasMessageContaining("other queries");
        } finally {
            contract.close();
        }
    }

    @Test
    void eachFaultOfAScorerFailsItsTest() {
        FaultyScorer scorer = new FaultyScorer();
        ScorerContract contract = new ScorerContract() {
            @Override
            protected ScorerExtension factory() {
                return scorer;
            }

            @Override
            protected Chain chain() {
                return Chain.parse("monophone:iterations=1");
            }
        };
        Map<String, Executable> tests = Map.of(
                "random", contract::givesTheSameScoresAfterSavingAndLoading,
                "infinite", contract::givesAFiniteScoreForEachStateAndFrameOfSpeechSilenceAndTinyInput,
                "live", contract::scoresLiveAudioAsItDoesWholeUtterances);
        contract.open(folder);
        try {
            Assertions.assertAll(tests.values());
            assertThatThrownBy(contract::trainsTheSameModelOnAnyNumberOfThreads).hasMessageContaining("another scorer");
            tests.forEach((fault, test) -> {
                scorer.fault = fault;
                Assertions.assertThrows(AssertionError.class, test, fault);
            });
        } finally {
            contract.close();
        }
    }

    @Test
    void aLanguageModelThatIsNotNormalisedOrHidesItsWordsFails() {
        LanguageModelContract contract = new LanguageModelContract() {
            @Override
            protected LanguageModelExtension factory() {
                return new CertainModel(new Vocabulary(List.of("one", "two")));
            }
        };
        contract.open(folder);
        try {
            assertThatThrownBy(contract::givesProbabilitiesThatSumToAtMostOne).hasMessageContaining("sum to 3");
            assertThatThrownBy(contract::listsSuccessorsAndBackOffThatAgreeWithItsSteps)
                    .hasMessageContaining("disagree on 'one'");
        } finally {
            contract.close();
        }
    }

    /** Gives every word the probability 1, and lists none. */
    private record CertainModel(Vocabulary vocabulary) implements LanguageModelExtension, LanguageModel {
        @Override
        public String name() {
            return "certain";
        }

        @Override
        public String summary() {
            return "Is sure of everything.";
        }

        @Override
        public LanguageModel create(Options options, Vocabulary words, Services services) {
            return this;
        }

        @Override
        public int startState() {
            return 0;
        }

        @Override
        public long step(int state, int word) {
            return Step.of(0, 0);
        }

        @Override
        public float endLogProbability(int state) {
            return 0;
        }

        @Override
        public void forEachSuccessor(int state, SuccessorVisitor visitor) {}
    }

    private static final class FaultyScorer implements ScorerExtension, Scorer {
        String fault = "none";

        @Override
        public String name() {
            return "faulty";
        }

        @Override
        public String summary() {
            return "Breaks its contract.";
        }

        @Override
        public Scorer create(Options options, Model model, Services services) {
            return this;
        }

        @Override
        public StateScores score(Features features, Speaker speaker) {
            double score = fault.equals("random")
                    ? Math.random()
                    : fault.equals("infinite") ? Math.log(features.frames() - 1) : 0;
            return new EqualScores(features.frames(), (float) score);
        }

        @Override
        public Optional<Live> begin() {
            return Optional.of((block, last) -> new EqualScores(block.frames(), fault.equals("live") ? 1 : 0));
        }
    }

    private record EqualScores(int frames, float score) implements StateScores {
        @Override
        public float logLikelihood(int state, int frame) {
            return score;
        }
    }

    private static final class Overwriter implements OnDemandExtension, OnDemandModel.Session<int[]> {
        @Override
        public String name() {
            return "overwriter";
        }

        @Override
        public String summary() {
            return "Counts words in the state that it is given.";
        }

        @Override
        public OnDemandModel<int[]> create(Options options, Services services) {
            return id -> this;
        }

        @Override
        public int[] start() {
            return new int[1];
        }

        @Override
        public List<OnDemandModel.Answer<int[]>> answer(List<OnDemandModel.Query<int[]>> batch) {
            return batch.stream()
                    .map(query -> new OnDemandModel.Answer<>(query.state(), --query.state()[0]))
                    .toList();
        }
    }

    private static final class Inventor implements RescorerExtension {
        @Override
        public String name() {
            return "inventor";
        }

        @Override
        public String summary() {
            return "Hears what is not there.";
        }

        @Override
        public Rescorer create(Options options, RescoringServices services) {
            Hypothesis ten =
                    new Hypothesis(Transcript.untimed("", List.of("ten")).words(), Map.of(Column.LM, 0.0));
            return lattice -> Lattice.of(lattice.id(), List.of(ten), lattice.weights());
        }
    }
}
