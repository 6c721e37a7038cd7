package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.model.SegmentingUnits;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.unit.UnitModel;
import dev.syrinx.core.features.frontend.FeatureSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Caches the segmentation that a model's {@link SegmentingUnits} give, until the units change. For one thread. */
final class SegmentLabels {
    private final Map<String, List<Transcript.Word>> byId = new ConcurrentHashMap<>();

    /** The bytes of the units, since a worker gets a new copy of them with each pass. */
    private byte[] cutBy = {};

    /** Returns the pass with segments as its labels and words, if its guide asks for segments. */
    PassTask resolve(PassTask task, FeatureStore store, Settings settings) {
        if (!task.guide().usesSegments()) {
            return task;
        }
        if (!(task.model().units().model() instanceof SegmentingUnits units)) {
            throw new IllegalArgumentException(task.guide() + " needs a model whose units are SegmentingUnits");
        }
        BinaryWriter identity = new BinaryWriter();
        UnitModel.writeNamed(units, identity);
        if (!Arrays.equals(cutBy, identity.toBytes())) {
            cutBy = identity.toBytes();
            byId.clear();
        }
        List<Utterance> uncut = task.utterances().stream()
                .filter(u -> !byId.containsKey(u.id()))
                .toList();
        if (!uncut.isEmpty()) {
            FeatureSet features = store.features(units.frontEnd());
            try (Progress progress = settings.reporter().start("Naming segments", uncut.size())) {
                new WorkerThreads(settings.threads()).forEach(uncut.size(), index -> {
                    Utterance utterance = uncut.get(index);
                    byId.put(utterance.id(), units.segment(utterance, features.features(utterance)));
                    progress.advance(1);
                });
            }
        }
        return new PassTask(
                task.pass(),
                task.model(),
                task.utterances().stream().map(this::relabel).toList(),
                task.guide() == Guide.SEGMENTS ? Guide.LABELS : Guide.TRANSCRIPT,
                task.target());
    }

    private Utterance relabel(Utterance utterance) {
        List<Transcript.Word> labels = Objects.requireNonNull(byId.get(utterance.id()));
        return utterance
                .withLabels(labels)
                .withWords(labels.stream().map(Transcript.Word::text).toList());
    }
}
