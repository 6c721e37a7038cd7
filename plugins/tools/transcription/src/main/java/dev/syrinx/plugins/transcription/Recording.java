package dev.syrinx.plugins.transcription;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.AudioInput;
import dev.syrinx.api.signal.TimeSpan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * An utterance of any length, as pieces that are short enough to decode.
 *
 * @param pieces in order; none if there is no speech
 */
record Recording(Utterance utterance, double seconds, List<Utterance> pieces) {
    /**
     * A long recording may have many speakers. So much speech is enough to adapt on, and is mostly from one of them.
     */
    private static final double SPEAKER_SECONDS = 10;

    /** Audio as short as this may be all speech, with no pause to measure it against, and is taken as it is. */
    private static final double SHORT_SECONDS = 2;

    private static final int CHUNK_SAMPLES = 1 << 14;

    /** Reads the utterance once, without keeping its samples. */
    static Recording cut(Utterance utterance, AudioInput loader) {
        return loader.stream(utterance, audio -> {
            PauseCutter cutter = new PauseCutter(audio.sampleRate(), PauseCutter.PauseLengths.RECORDED);
            List<PauseCutter.Phrase> phrases = new ArrayList<>();
            float[] chunk = new float[CHUNK_SAMPLES];
            long samples = 0;
            for (int count = audio.read(chunk); count > 0; count = audio.read(chunk)) {
                phrases.addAll(cutter.accept(chunk, count));
                samples += count;
            }
            cutter.flush().ifPresent(phrases::add);
            double rate = audio.sampleRate();
            double offset = utterance.span().startSeconds();
            List<TimeSpan> spans = phrases.stream()
                    .map(phrase -> new TimeSpan(offset + phrase.start() / rate, offset + phrase.end() / rate))
                    .toList();
            boolean whole = samples < rate * SHORT_SECONDS;
            return new Recording(utterance, samples / rate, whole ? List.of(utterance) : piecesOf(utterance, spans));
        });
    }

    /** A space keeps the ids of pieces and their speakers apart from any that a corpus has. */
    private static List<Utterance> piecesOf(Utterance utterance, List<TimeSpan> spans) {
        List<Utterance> pieces = new ArrayList<>();
        double left = spans.stream().mapToDouble(TimeSpan::seconds).sum();
        double spoken = 0;
        int speaker = 0;
        for (TimeSpan span : spans) {
            if (spoken >= SPEAKER_SECONDS && left >= SPEAKER_SECONDS) {
                speaker++;
                spoken = 0;
            }
            spoken += span.seconds();
            left -= span.seconds();
            pieces.add(new Utterance(
                    spans.size() == 1
                            ? utterance.id()
                            : String.format(Locale.ROOT, "%s at %.2f s", utterance.id(), span.startSeconds()),
                    utterance.source(),
                    span,
                    Optional.of(utterance.speaker().orElse(utterance.id() + " part " + (speaker + 1))),
                    Optional.empty()));
        }
        return pieces;
    }

    /** Joins the words of the pieces, which are given by id. */
    Transcript join(Map<String, Transcript> decoded) {
        List<Transcript.Word> words = new ArrayList<>();
        for (Utterance piece : pieces) {
            double offset = piece.span().startSeconds() - utterance.span().startSeconds();
            words.addAll(delayed(Objects.requireNonNull(decoded.get(piece.id())).words(), offset));
        }
        return new Transcript(utterance.id(), words);
    }

    static List<Transcript.Word> delayed(List<Transcript.Word> words, double seconds) {
        return words.stream()
                .map(word -> new Transcript.Word(
                        word.text(),
                        word.time()
                                .map(time -> new TimeSpan(seconds + time.startSeconds(), seconds + time.endSeconds())),
                        word.confidence()))
                .toList();
    }
}
