package dev.syrinx.plugins.transcription;

import dev.syrinx.api.Dictation;
import dev.syrinx.api.Recognition;
import dev.syrinx.api.Transcriber;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.AudioInput;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.PhraseRecogniser;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.report.UsageException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;

/** One prepared search, for recordings and for live audio. */
record RecordingTranscriber(Engine engine, PhraseRecogniser recogniser) implements Transcriber {
    @Override
    public Recognition transcribe(Corpus corpus) {

        Skips skips = new Skips(engine.settings().reporter());
        Map<String, Recording> recordings = new ConcurrentSkipListMap<>();
        Map<String, Transcript> decoded =
                recogniser.decodePieces(audio -> cut(corpus, audio, recordings, skips), skips).transcripts().stream()
                        .collect(Collectors.toMap(Transcript::id, transcript -> transcript));
        int furtherPieces = recordings.values().stream()
                .mapToInt(recording -> Math.max(0, recording.pieces().size() - 1))
                .sum();
        skips.report(corpus.utterances().size() + furtherPieces);
        List<Transcript> transcripts = corpus.utterances().stream()
                .map(u -> Optional.ofNullable(recordings.get(u.id()))
                        .map(recording -> recording.join(decoded))
                        .orElseGet(() -> new Transcript(u.id(), List.of())))
                .toList();
        return new Recognition(
                transcripts,
                skips.toList(),
                recordings.values().stream()
                        .collect(Collectors.toMap(r -> r.utterance().id(), Recording::seconds)));
    }

    /** Fills {@code recordings}, and returns all their pieces. */
    private Corpus cut(Corpus corpus, AudioInput audio, Map<String, Recording> recordings, Skips skips) {
        new WorkerThreads(engine.settings().threads())
                .forEach(corpus.utterances().size(), index -> {
                    Utterance utterance = corpus.utterances().get(index);
                    skips.attempt(utterance.id(), () -> Recording.cut(utterance, audio))
                            .ifPresent(recording -> recordings.put(utterance.id(), recording));
                });
        if (recordings.isEmpty()) {
            throw skips.failure("None of the audio can be read");
        }
        return Corpus.of(recordings.values().stream()
                .flatMap(recording -> recording.pieces().stream())
                .toList());
    }

    @Override
    public Dictation listen(int sampleRate) {
        if (sampleRate < 1000 || sampleRate > 768_000) {
            throw new UsageException("The sample rate must be from 1000 to 768000 Hz.");
        }
        if (sampleRate < recogniser.sampleRate()) {
            engine.settings()
                    .reporter()
                    .warn("The model works at " + recogniser.sampleRate() + " Hz, and live audio at " + sampleRate
                            + " Hz has less bandwidth. Expect more errors.");
        }
        LiveResampler resampler = new LiveResampler(sampleRate, recogniser.sampleRate(), engine.services());
        return new LiveDictation(sampleRate, resampler, recogniser.listen());
    }
}
