package dev.syrinx.plugins.corpora.tool;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.MissingWords;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.tool.corpus.CorpusCheck;
import dev.syrinx.api.tool.text.Normalisation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads every utterance of a corpus, and notes what is wrong with it. */
final class CorpusChecker {
    /** Nobody speaks faster than this. */
    private static final double LEAST_WORD_SECONDS = 0.05;

    private static final double CLIPPED_SHARE = 0.01;

    private record Recording(String id, OptionalInt sampleRate, double seconds, Optional<String> doubt) {}

    private CorpusChecker() {}

    static CorpusCheck check(Corpus corpus, Optional<Lexicon> lexicon, Engine engine) {
        Settings settings = engine.settings();
        boolean stored = engine.frontEnds().hasStoredFeatures(corpus);
        Skips skips = new Skips(settings.reporter());
        List<Utterance> utterances = corpus.utterances();
        Map<String, Recording> read = new ConcurrentSkipListMap<>();
        try (Progress progress = settings.reporter().start("Checking", utterances.size())) {
            new WorkerThreads(settings.threads()).forEach(utterances.size(), index -> {
                Utterance utterance = utterances.get(index);
                skips.attempt(
                                utterance.id(),
                                () -> stored
                                        ? inspect(utterance, engine.frontEnds().readStored(utterance))
                                        : inspect(utterance, engine.audio().read(utterance, OptionalInt.empty())))
                        .ifPresent(recording -> read.put(utterance.id(), recording));
                progress.advance(1);
            });
        }
        skips.addGaps(corpus);
        return new CorpusCheck(
                read.size(),
                (int) utterances.stream()
                        .flatMap(utterance -> utterance.speaker().stream())
                        .distinct()
                        .count(),
                read.values().stream().mapToDouble(Recording::seconds).sum(),
                corpus.transcripts().stream()
                        .mapToInt(transcript -> transcript.words().size())
                        .sum(),
                utterances.stream().mapToInt(u -> u.labels().size()).sum(),
                read.values().stream()
                        .flatMap(r -> r.sampleRate().stream().boxed())
                        .collect(Collectors.toMap(rate -> rate, rate -> 1, Integer::sum, TreeMap::new)),
                skips.toList(),
                read.values().stream()
                        .flatMap(r -> r.doubt().map(doubt -> r.id() + ": " + doubt).stream())
                        .toList(),
                lexicon.map(known -> MissingWords.of(
                                        engine.tool(Normalisation.class)
                                                .forVocabulary(known.vocabulary())
                                                .likeliest(corpus)
                                                .transcripts(),
                                        known)
                                .commonestFirst())
                        .orElse(List.of()));
    }

    private static Recording inspect(Utterance utterance, Audio audio) {
        return inspect(utterance, OptionalInt.of(audio.sampleRate()), audio.endSeconds(), doubt(utterance, audio));
    }

    private static Recording inspect(Utterance utterance, Features features) {
        double seconds = features.timeline().extent().seconds();
        return inspect(utterance, OptionalInt.empty(), seconds, Optional.empty());
    }

    private static Recording inspect(Utterance utterance, OptionalInt rate, double seconds, Optional<String> doubt) {
        int words = utterance.words().map(List::size).orElse(0);
        if (seconds < LEAST_WORD_SECONDS * Math.max(1, words)) {
            throw new SyrinxException("Its " + Math.round(1000 * seconds) + " ms of audio are too short for "
                    + Listing.count(words, "word") + ".");
        }
        return new Recording(utterance.id(), rate, seconds, doubt);
    }

    private static Optional<String> doubt(Utterance utterance, Audio audio) {
        int clipped = 0;
        for (float sample : audio.samples()) {
            clipped += Math.abs(sample) >= Short.MAX_VALUE ? 1 : 0;
        }
        if (isDigitalSilence(audio.samples())) {
            return Optional.of("It is digital silence.");
        }
        if (clipped > CLIPPED_SHARE * audio.samples().length) {
            return Optional.of(100L * clipped / audio.samples().length + "% of its samples are clipped.");
        }
        if (utterance.labels().stream()
                .flatMap(label -> label.time().stream())
                .anyMatch(time -> time.startSeconds() > audio.endSeconds() + LEAST_WORD_SECONDS)) {
            return Optional.of("Its labels run past the end of the audio.");
        }
        boolean cutShort = utterance.span().seconds() > audio.endSeconds() + LEAST_WORD_SECONDS;
        return cutShort && Double.isFinite(utterance.span().endSeconds())
                ? Optional.of("Its segment runs past the end of the recording.")
                : Optional.empty();
    }

    /** Whether no sample differs from the first by more than a fraction of one step of 16-bit audio. */
    private static boolean isDigitalSilence(float[] samples) {
        return IntStream.range(0, samples.length).allMatch(i -> Math.abs(samples[i] - samples[0]) <= 0.2f);
    }
}
