package dev.syrinx.plugins.report.plot;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.CorpusFeatures;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.FrontEnds;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.signal.Audio;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** The features of a corpus under several front ends, kept on disk until each utterance is drawn. */
final class FeaturePanels implements AutoCloseable {
    private final Engine engine;

    private final FrontEnds frontEnds;
    private final Skips skips;
    private final int inputs;
    private final List<Panel> panels = new ArrayList<>();
    /** The utterances that every front end so far could use. */
    private Corpus usable;

    private OptionalInt sampleRate;

    private record Panel(String name, CorpusFeatures features) {}

    FeaturePanels(Engine engine, Corpus corpus) {
        this.engine = engine;

        frontEnds = engine.frontEnds();
        skips = new Skips(engine.services().reporter());
        inputs = corpus.utterances().size();
        usable = corpus;
        sampleRate = frontEnds.sampleRateFor(corpus);
    }

    void add(Chain written, Optional<Lexicon> lexicon) {
        Chain chain = frontEnds.expand(written);
        add(chain.toString(), frontEnds.fit(chain, lexicon, sampleRate, usable, skips));
    }

    void add(String name, FrontEnd frontEnd) {
        sampleRate = OptionalInt.of(frontEnd.sampleRate());
        add(name, frontEnds.apply(frontEnd, usable, skips));
    }

    private void add(String name, CorpusFeatures features) {
        panels.add(new Panel(name, features));
        usable = Corpus.of(features.utterances());
    }

    /** Draws each usable utterance, and returns those that were skipped. */
    List<Skipped> write(Function<String, OutputFile> files) {
        List<Utterance> utterances = usable.utterances();
        try (Progress progress = engine.services().reporter().start("Drawing", utterances.size())) {
            new WorkerThreads(engine.settings().threads()).forEach(utterances.size(), index -> {
                Utterance utterance = utterances.get(index);
                skips.attempt(utterance.id(), () -> draw(utterance))
                        .ifPresent(svg -> files.apply(utterance.id()).writeText(out -> out.write(svg)));
                progress.advance(1);
            });
        }
        if (skips.toList().size() == inputs) {
            throw skips.failure("No utterance can be drawn");
        }
        skips.report(inputs);
        return skips.toList();
    }

    @Override
    public void close() {
        panels.forEach(panel -> panel.features().close());
    }

    private String draw(Utterance utterance) {
        Audio audio = engine.audio().read(utterance, sampleRate);
        FeaturePlot plot = new FeaturePlot(utterance.id(), utterance.words().orElse(List.of()), audio);
        panels.forEach(panel -> plot.add(panel.name(), panel.features().features(utterance)));
        return plot.toSvg();
    }
}
