package dev.syrinx.plugins.transcription;

import dev.syrinx.api.Dictation;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.PhraseRecogniser;
import dev.syrinx.api.report.SyrinxException;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/**
 * Cuts live audio into phrases, and passes each sample on as soon as it is known to belong to one. Only sound in a
 * pause has to wait, and that of a long pause is never passed on.
 */
final class LiveDictation implements Dictation {
    private final int sampleRate;
    private final LiveResampler resampler;
    private final PhraseRecogniser.Listener listener;
    private final PauseCutter cutter;

    /** The samples from {@code firstSample} on, which have been neither passed on nor dropped. */
    private final FloatArrayList pending = new FloatArrayList();

    private long firstSample;

    /** The first sample of the phrase that the listener is hearing, if it is. */
    private OptionalLong phraseStart = OptionalLong.empty();

    LiveDictation(int sampleRate, LiveResampler resampler, PhraseRecogniser.Listener listener) {
        this.sampleRate = sampleRate;
        this.resampler = resampler;
        this.listener = listener;
        cutter = new PauseCutter(sampleRate, PauseCutter.PauseLengths.LIVE);
    }

    @Override
    public List<Transcript.Word> accept(float[] samples, int count) {
        for (int i = 0; i < count; i++) {
            if (!Float.isFinite(samples[i])) {
                throw new SyrinxException("Sample " + (firstSample + pending.size() + i) + " is " + samples[i] + ".");
            }
        }
        List<Transcript.Word> words = new ArrayList<>();
        // A second at a time, so that little is pending however much comes at once.
        for (int at = 0; at < count; at += sampleRate) {
            float[] piece = Arrays.copyOfRange(samples, at, Math.min(count, at + sampleRate));
            pending.addElements(pending.size(), piece);
            cutter.accept(piece, piece.length).forEach(phrase -> words.addAll(finish(phrase)));
            cutter.settled().ifPresent(this::pass);
            dropUpTo(cutter.firstNeeded());
        }
        return words;
    }

    @Override
    public List<Transcript.Word> partial() {
        return phraseStart.isPresent() ? timed(listener.partial()) : List.of();
    }

    @Override
    public List<Transcript.Word> flush() {
        return cutter.flush().map(this::finish).orElse(List.of());
    }

    @Override
    public void close() {
        listener.close();
    }

    private List<Transcript.Word> finish(PauseCutter.Phrase phrase) {
        pass(phrase);
        hear(resampler.endPhrase());
        List<Transcript.Word> words = timed(listener.endPhrase());
        phraseStart = OptionalLong.empty();
        return words;
    }

    /** Passes on what is new of a phrase. */
    private void pass(PauseCutter.Phrase phrase) {
        if (phraseStart.isEmpty()) {
            dropUpTo(phrase.start());
            phraseStart = OptionalLong.of(firstSample);
        }
        float[] samples = Arrays.copyOf(pending.elements(), (int) Math.max(0, phrase.end() - firstSample));
        dropUpTo(phrase.end());
        hear(resampler.accept(samples));
    }

    private void hear(float[] samples) {
        if (samples.length > 0) {
            listener.accept(samples, samples.length);
        }
    }

    private void dropUpTo(long sample) {
        if (sample > firstSample) {
            pending.removeElements(0, (int) (sample - firstSample));
            firstSample = sample;
        }
    }

    private List<Transcript.Word> timed(List<Transcript.Word> words) {
        return Recording.delayed(words, (double) phraseStart.orElseThrow() / sampleRate);
    }
}
