package dev.syrinx.bench;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.testsupport.SharedData;
import dev.syrinx.testsupport.TestEngine;
import java.util.Locale;
import java.util.function.Consumer;

/** One thread against two on AN4's training set, from audio, in a JVM that is warm. */
public final class Threads {
    private static final int ROUNDS = 3;

    private Threads() {}

    public static void main(String[] arguments) {
        try (Syrinx one = Syrinx.open(TestEngine.settings().withThreads(1));
                Syrinx two = Syrinx.open(TestEngine.settings().withThreads(2))) {
            compare("Training", one, two, Threads::train);
            Model model = train(two);
            compare(
                    "Decoding",
                    one,
                    two,
                    syrinx -> syrinx.decode(DecodingPlan.of("tree", "loop"), model, speech(syrinx)));
        }
    }

    private static Model train(Syrinx syrinx) {
        Lexicon lexicon = syrinx.readLexicon(SharedData.resolve("corpora/an4/lexicon.txt"));
        return syrinx.train(TrainingPlan.of(lexicon, "mfcc", "triphone-tree"), speech(syrinx));
    }

    private static Corpus speech(Syrinx syrinx) {
        return syrinx.readCorpus(SharedData.resolve("corpora/an4/train"));
    }

    /** Each engine's best time counts, so the first round is its warm-up: it has its own copy of the plugins. */
    private static void compare(String label, Syrinx one, Syrinx two, Consumer<Syrinx> job) {
        double alone = Double.POSITIVE_INFINITY;
        double together = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            alone = Math.min(alone, seconds(one, job));
            together = Math.min(together, seconds(two, job));
        }
        System.out.printf(
                Locale.ROOT,
                "%s: %.2f s on one thread, %.2f s on two, ratio %.2f%n",
                label,
                alone,
                together,
                alone / together);
    }

    private static double seconds(Syrinx syrinx, Consumer<Syrinx> job) {
        long start = System.nanoTime();
        job.accept(syrinx);
        return (System.nanoTime() - start) / 1e9;
    }
}
