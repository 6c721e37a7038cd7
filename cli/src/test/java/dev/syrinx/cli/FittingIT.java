package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.testsupport.TestEngine;
import dev.syrinx.testsupport.ToneSpeech;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stages that learn from the engine's sums. */
class FittingIT {
    @ParameterizedTest
    @ValueSource(strings = {"mfcc+pca", "mfcc+lda:classes=dtw"})
    void theThreadsDoNotChangeWhatIsLearned(String frontEnd, @TempDir Path folder) {
        Corpus corpus = Corpus.of(IntStream.range(0, 100)
                .mapToObj(n -> ToneSpeech.record(folder, "u" + n, List.of("w" + n % 2), List.of(1 + n % 2, 3 + n % 7)))
                .toList());
        IntFunction<FrontEnd> fitted = threads -> {
            try (Syrinx syrinx = Syrinx.open(TestEngine.settings().withThreads(threads))) {
                TrainingPlan.Start start = new TrainingPlan.FromNothing(Chain.parse(frontEnd));
                TrainingPlan plan =
                        new TrainingPlan(start, Optional.empty(), Chain.parse("word:iterations=0"), List.of());
                return syrinx.train(plan, corpus).frontEnd();
            }
        };

        assertThat(fitted.apply(1)).isEqualTo(fitted.apply(5));
    }
}
