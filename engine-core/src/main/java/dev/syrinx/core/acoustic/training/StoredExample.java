package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.alignment.Alignment;
import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.pass.Example;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.acoustic.align.Aligner;
import dev.syrinx.core.acoustic.align.Forced;
import dev.syrinx.core.acoustic.align.TranscriptWords;
import org.jspecify.annotations.Nullable;

/** An utterance of a task, whose best path is searched for only once. */
final class StoredExample implements Example {
    private final Utterance utterance;
    private final Features features;
    private final Features target;
    private final PassTask task;
    private final Aligner aligner;
    private @Nullable Forced forced;

    StoredExample(Utterance utterance, Features features, Features target, PassTask task, Aligner aligner) {
        this.target = target;
        this.utterance = utterance;
        this.features = features;
        this.task = task;
        this.aligner = aligner;
    }

    @Override
    public Utterance utterance() {
        return utterance;
    }

    @Override
    public Features features() {
        return features;
    }

    @Override
    public Features target() {
        return target;
    }

    @Override
    public StateScores scores() {
        return aligner.scores(features);
    }

    @Override
    public Alignment align() {
        return forced().alignment();
    }

    @Override
    public Posteriors posteriors(Posteriors.Method method) {
        return task.guide() == Guide.LABELS
                ? aligner.posteriors(utterance.labels(), features, method)
                : aligner.posteriors(words(), features, method);
    }

    @Override
    public Posteriors posteriorsAlongBestPath(Posteriors.Method method) {
        return forced().alongPath(method);
    }

    private Forced forced() {
        if (forced == null) {
            forced = task.guide() == Guide.LABELS
                    ? aligner.force(utterance.labels(), features)
                    : aligner.force(words(), features);
        }
        return forced;
    }

    private int[] words() {
        return TranscriptWords.of(utterance, task.model().lexicon());
    }
}
