package dev.syrinx.core.run.corpus;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.StoredFeatures;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.core.acoustic.align.TranscriptWords;
import dev.syrinx.core.base.work.Skips;
import dev.syrinx.core.base.work.Workers;
import dev.syrinx.core.features.audio.AudioLoader;
import dev.syrinx.core.features.mute.MuteSpans;
import dev.syrinx.core.features.stored.FeatureLoader;
import dev.syrinx.core.features.stored.FrameShape;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;

/**
 * What is in a corpus and what is wrong with it, found by reading all of it. It repairs nothing.
 *
 * @param utterances those whose audio can be read
 * @param labels timed phone labels
 * @param sampleRates how many utterances have each; none has one if they are ready-made features
 * @param unusable the utterances that training would skip
 * @param doubtful remarks on utterances that can be used, but perhaps should not be
 * @param missingWords those that the lexicon lacks, each with its count
 */
public record CorpusCheck(
        int utterances,
        int speakers,
        double seconds,
        int words,
        int labels,
        SortedMap<Integer, Integer> sampleRates,
        List<Skipped> unusable,
        List<String> doubtful,
        List<String> missingWords) {
    /** Nobody speaks faster than this. */
    private static final double LEAST_WORD_SECONDS = 0.05;

    private static final double CLIPPED_SHARE = 0.01;

    private record Recording(String id, OptionalInt sampleRate, double seconds, Optional<String> doubt) {}

    public static CorpusCheck of(Corpus corpus, Optional<Lexicon> lexicon, Settings settings, Services services) {
        AudioLoader loader = new AudioLoader(settings, services);
        FeatureLoader stored = new FeatureLoader(settings, services, loader);
        boolean readyMade = stored.supplies(corpus);
        Skips skips = new Skips(settings.reporter());
        List<Utterance> utterances = corpus.utterances();
        Map<String, Recording> read = new ConcurrentSkipListMap<>();
        try (Progress progress = settings.reporter().start("Checking", utterances.size())) {
            new Workers(settings.threads()).forEach(utterances.size(), index -> {
                Utterance utterance = utterances.get(index);
                skips.attempt(
                                utterance.id(),
                                () -> readyMade
                                        ? inspect(utterance, stored.load(utterance))
                                        : inspect(
                                                utterance,
                                                loader.load(utterance, OptionalInt.empty())
                                                        .audio()))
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
                lexicon.map(known -> new TranscriptWords(corpus.transcripts(), known).missing())
                        .orElse(List.of()));
    }

    private static Recording inspect(Utterance utterance, Audio audio) {
        return inspect(utterance, OptionalInt.of(audio.sampleRate()), audio.endSeconds(), doubt(utterance, audio));
    }

    private static Recording inspect(Utterance utterance, StoredFeatures features) {
        double seconds =
                FrameShape.of(features).admit(features).timeline().extent().seconds();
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
        if (MuteSpans.of(audio).stream().mapToDouble(TimeSpan::seconds).sum() >= audio.endSeconds()) {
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
}
