package dev.syrinx.plugins.discovered;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.CorpusFeatures;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.model.SegmentingUnits;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.tool.segment.SegmentedSpeech;
import dev.syrinx.api.tool.segment.Segmenter;
import java.util.List;
import java.util.function.Consumer;

/** Cuts the utterances of a corpus on all threads. */
record CorpusSegmenter(Engine engine) implements Segmenter {
    @Override
    public List<Skipped> segment(SegmentingUnits units, Corpus corpus, Consumer<SegmentedSpeech> sink) {
        Skips skips = new Skips(engine.services().reporter());
        try (CorpusFeatures set = engine.frontEnds().apply(units.frontEnd(), corpus, skips);
                Progress progress = engine.services()
                        .reporter()
                        .start("Segmenting", set.utterances().size())) {
            new WorkerThreads(engine.settings().threads())
                    .forEach(set.utterances().size(), index -> {
                        Utterance utterance = set.utterances().get(index);
                        Features features = set.features(utterance);
                        skips.attempt(utterance.id(), () -> units.segment(utterance, features))
                                .ifPresent(segments -> sink.accept(new SegmentedSpeech(utterance, features, segments)));
                        progress.advance(1);
                    });
        }
        if (skips.toList().size() == corpus.utterances().size()) {
            throw skips.failure("No utterance can be segmented");
        }
        skips.report(corpus.utterances().size());
        return skips.toList();
    }
}
