package dev.syrinx.bench.runner;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** One thread against two on AN4's training set, from audio, in this JVM. */
final class Threads {
    private Threads() {}

    static List<Trial> trials(Workspace workspace) {
        List<Trial> trials = new ArrayList<>();
        for (int threads : List.of(1, 2)) {
            String setting = threads == 1 ? "one thread" : "two threads";
            trials.add(Trial.of(
                    "Train",
                    Contender.SYRINX,
                    setting,
                    () -> warm(
                            workspace,
                            threads,
                            (syrinx, speech) -> syrinx.train(
                                    TrainingPlan.of(syrinx.readLexicon(workspace.an4.lexicon), "mfcc", "triphone-tree"),
                                    speech))));
            trials.add(Trial.of("Decode", Contender.SYRINX, setting, () -> {
                Path model = workspace.current.model(workspace.an4);
                return warm(
                        workspace,
                        threads,
                        (syrinx, speech) ->
                                syrinx.decode(DecodingPlan.of("tree", "loop"), syrinx.readModel(model), speech));
            }));
        }
        return trials;
    }

    /** An engine has its own copy of the plugins, so its first run only lets the JVM compile them. */
    private static Figures warm(Workspace workspace, int threads, BiConsumer<Syrinx, Corpus> job) {
        Corpus speech = Corpus.of(workspace.sampled(workspace.an4.utterances("train"), 25));
        try (Syrinx syrinx = Syrinx.open(workspace.settings(threads))) {
            job.accept(syrinx, speech);
            long start = System.nanoTime();
            job.accept(syrinx, speech);
            return Figures.of(Figure.WALL_SECONDS, (System.nanoTime() - start) / 1e9);
        }
    }
}
