package dev.syrinx.plugins.transcription;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Dictation;
import dev.syrinx.api.Recognition;
import dev.syrinx.api.Transcriber;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.engine.AudioInput;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.FrontEnds;
import dev.syrinx.api.engine.PhraseRecogniser;
import dev.syrinx.api.engine.Recogniser;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.model.Model;
import java.util.List;
import java.util.function.Function;

/** Transcribes with one of Syrinx's own models, which may also start from precomputed features. */
final class ModelTranscriber implements Transcriber, PhraseRecogniser {
    private final Engine engine;
    private final DecodingPlan plan;
    private final Model model;
    private final Recogniser recogniser;

    ModelTranscriber(Engine engine, DecodingPlan plan, Model model) {
        this.engine = engine;
        this.plan = plan;
        this.model = model;
        recogniser = engine.recogniser(plan, model);
    }

    @Override
    public Recognition transcribe(Corpus corpus) {
        // Pauses are found by the level of the audio, so precomputed features are not cut.
        boolean precomputed = engine.frontEnds().hasStoredFeatures(corpus)
                || engine.frontEnds().readsStoredFeatures(model.frontEnd().chain());
        return precomputed ? recogniser.decode(corpus) : new RecordingTranscriber(engine, this).transcribe(corpus);
    }

    @Override
    public Dictation listen(int sampleRate) {
        return new RecordingTranscriber(engine, this).listen(sampleRate);
    }

    @Override
    public Listener listen() {
        if (!plan.adaptation().adapters().isEmpty() || !plan.condition().isEmpty()) {
            engine.settings().reporter().warn("Live audio is decoded as it comes, with no adapter or condition.");
        }
        FrontEnds frontEnds = engine.frontEnds();
        Listener recomputing = new RecomputingListener(sampleRate(), frontEnds.inMemory(model.frontEnd()), recogniser);
        List<Processor> chain = frontEnds.processors(model.frontEnd());
        return recogniser
                .live(RecomputingListener.ID)
                .filter(search -> LiveFrontEnd.canRun(chain))
                .<Listener>map(search -> new StreamingListener(
                        sampleRate(), new LiveFrontEnd(chain, sampleRate()), frontEnds::muteSpans, search, recomputing))
                .orElse(recomputing);
    }

    @Override
    public Recognition decodePieces(Function<AudioInput, Corpus> cutter, Skips skips) {
        return recogniser.decodePieces(cutter, skips);
    }

    @Override
    public int sampleRate() {
        return model.frontEnd().sampleRate();
    }
}
