package dev.syrinx.plugins.transcription;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.Transcriber;
import dev.syrinx.api.alignment.AlignedRecording;
import dev.syrinx.api.alignment.AlignedSpeech;
import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.PhraseRecogniser;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.tool.text.Normaliser;
import dev.syrinx.api.tool.transcription.AlignmentFiles;
import dev.syrinx.api.tool.transcription.Transcription;
import dev.syrinx.plugins.transcription.align.AlignmentRun;
import dev.syrinx.plugins.transcription.align.PhonesJob;
import dev.syrinx.plugins.transcription.align.SpokenCorpus;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Hands each request to the class that serves it. */
record TranscriptionTool(Engine engine) implements Transcription {
    @Override
    public Transcriber transcriber(DecodingPlan plan, Model model) {
        return new ModelTranscriber(engine, plan, model);
    }

    @Override
    public Transcriber transcriber(PhraseRecogniser recogniser) {
        return new RecordingTranscriber(engine, recogniser);
    }

    @Override
    public List<Skipped> align(Model model, Corpus corpus, Trust trust, Consumer<AlignedSpeech> sink) {
        return new AlignmentRun(engine, model, model.lexicon(), trust)
                .into(
                        recording -> {
                            AlignedRecording.Part only = recording.parts().get(0);
                            sink.accept(new AlignedSpeech(
                                    recording.id(), recording.seconds(), only.words(), only.phones(), only.states()));
                        },
                        false,
                        corpus);
    }

    @Override
    public List<Skipped> alignRecordings(Model model, Corpus corpus, Trust trust, Consumer<AlignedRecording> sink) {
        return new AlignmentRun(engine, model, model.lexicon(), trust).into(sink, true, corpus);
    }

    @Override
    public Corpus normalise(Corpus corpus, Normaliser normaliser, Function<Corpus, Model> aligner) {
        return new SpokenCorpus(engine).of(corpus, normaliser, aligner);
    }

    @Override
    public Corpus normalise(Corpus corpus, TrainingPlan.Start start, Optional<Lexicon> lexicon) {
        return new SpokenCorpus(engine).forTraining(corpus, start, lexicon);
    }

    @Override
    public List<Skipped> align(
            Model model, Optional<Lexicon> corrections, Corpus corpus, Trust trust, AlignmentFiles files) {
        Model corrected = corrections
                .map(model.lexicon()::overriddenBy)
                .map(model::withLexicon)
                .orElse(model);
        return new AlignmentRun(engine, corrected, model.lexicon(), trust).into(files, corpus);
    }

    @Override
    public List<Transcript> phonesOf(Corpus corpus, Model model) {
        return new PhonesJob(engine, model)
                .transcribe(normalise(corpus, new TrainingPlan.FromModel(model), Optional.empty()));
    }
}
