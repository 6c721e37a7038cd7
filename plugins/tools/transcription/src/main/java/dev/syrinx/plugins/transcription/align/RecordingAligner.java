package dev.syrinx.plugins.transcription.align;

import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.CorpusFeatures;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.ForcedAligner;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.model.AcousticScores;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.api.tool.text.Readings;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Aligns a recording of any length. If its transcript does not fit throughout, it first finds {@link Anchor}s, so that
 * no fault can make it lose its place. Thread-safe.
 */
final class RecordingAligner {
    /** Recognised at a time, and normalised by itself: long enough for statistics, and mostly of one kind of sound. */
    private static final double PIECE_SECONDS = 10;

    /** A short recording has shorter pieces, so that one of them may still be all speech. */
    private static final int LEAST_PIECES = 5;

    private static final double SHORTEST_PIECE_SECONDS = 3;

    /** Taken with each anchor for the statistics, since those of training included some pauses. */
    private static final double MARGIN_SECONDS = 0.2;

    private static final double LONG_PAUSE_SECONDS = 4;

    /** From this length on, the wait for the anchors needs explaining. */
    private static final double SLOW_SECONDS = 300;

    private final Engine engine;
    private final Model model;
    private final Trust trust;
    private final ForcedAligner scorer;
    private final Map<String, List<Lexicon.Entry>> pronunciations;
    private final WindowedAligner windows;

    /** Takes all the transcripts that will be asked for, and pronunciations for words that the model lacks. */
    RecordingAligner(
            Engine engine,
            Model model,
            Collection<List<Readings>> transcripts,
            List<Lexicon.Entry> guessed,
            Trust trust) {
        this.engine = engine;
        this.model = model;
        this.trust = trust;
        scorer = engine.aligner(model);
        Set<String> words = transcripts.stream()
                .flatMap(List::stream)
                .flatMap(part -> part.all().stream())
                .flatMap(List::stream)
                .collect(Collectors.toCollection(HashSet::new));
        Lexicon lexicon = model.lexicon();
        Stream<Lexicon.Entry> known = words.stream()
                .mapToInt(lexicon.vocabulary()::find)
                .filter(id -> id != Vocabulary.ABSENT)
                .mapToObj(lexicon::entriesOf)
                .flatMap(List::stream);
        List<Lexicon.Entry> entries = Stream.concat(known, guessed.stream())
                .filter(entry -> words.contains(entry.word()))
                .toList();
        pronunciations = entries.stream().collect(Collectors.groupingBy(Lexicon.Entry::word));
        words.removeAll(pronunciations.keySet());
        windows = new WindowedAligner(new PassageAligner(new PassageSearch(model, entries, words, scorer), trust));
    }

    /**
     * The best path, which covers every frame and may leave words out. Progress is counted in frames of the features.
     */
    AlignedPath align(Utterance utterance, List<Readings> parts, CorpusFeatures set, Progress progress) {
        Features features = set.features(utterance);
        AcousticScores scores = scorer.score(utterance.id(), features, set.speaker(utterance));
        Optional<List<StateSegment>> path = windows.closely(
                parts,
                scores,
                frames -> progress.advance(
                        frames * features.frames() / scores.timeline().frames()));
        if (path.isPresent() && (trust == Trust.BLIND || !mayHaveStrayed(path.get(), scores.timeline()))) {
            return new AlignedPath(parts, path.get(), scores.timeline());
        }
        if (trust == Trust.BLIND) {
            throw new SyrinxException("The audio ends before the transcript does, even with a wide beam.");
        }
        engine.settings()
                .reporter()
                .report(
                        scores.timeline().extent().seconds() > SLOW_SECONDS
                                ? Reporter.Level.INFO
                                : Reporter.Level.DETAIL,
                        utterance.id() + " strays from its transcript. Finding the passages that match takes longer.");
        LocalFeatures local = LocalFeatures.of(utterance, features, model.frontEnd(), engine);
        List<Anchor> anchors = anchors(utterance.id(), parts, local);
        AcousticScores clearer = anchors.isEmpty()
                ? scores
                : scorer.score(utterance.id(), local.of(TimeSpan.ALL, spansOf(anchors)), set.speaker(utterance));
        return new AlignedPath(parts, new AnchoredAligner(windows).align(parts, clearer, anchors), clearer.timeline());
    }

    /** How well the beginning of a transcript explains some audio, as a log likelihood ratio to garbage. */
    double fit(Utterance utterance, List<Readings> parts, CorpusFeatures set) {
        AcousticScores scores = scorer.score(utterance.id(), set.features(utterance), set.speaker(utterance));
        return StateSegment.evidence(
                windows.leniently(parts, scores, new Surroundings(true, false, false, 0, List.of())), 0);
    }

    int scale() {
        return scorer.beamScale();
    }

    /**
     * Long music can pass for a pause, since it moves the mean that the features are normalised by. A word that strays
     * into it leaves its own sound badly explained.
     */
    private boolean mayHaveStrayed(List<StateSegment> path, Timeline timeline) {
        int lastEnd = 0;
        double longest = 0;
        for (StateSegment segment : path) {
            lastEnd = segment.inWord() ? segment.endFrame() : lastEnd;
            longest =
                    Math.max(longest, timeline.span(lastEnd, segment.endFrame()).seconds());
        }
        return longest > LONG_PAUSE_SECONDS
                && (StateSegment.worstDeficit(path) > scale()
                        || path.stream().anyMatch(segment -> segment.part() == StateSegment.UNTRANSCRIBED));
    }

    /** Recognises each piece with its own statistics. */
    private List<Anchor> anchors(String id, List<Readings> parts, LocalFeatures local) {
        if (parts.stream().flatMap(part -> part.likeliest().stream()).noneMatch(pronunciations::containsKey)) {
            return List.of();
        }
        AnchorSearch search = new AnchorSearch(engine, model, pronunciations, parts, scale());
        List<TimeSpan> pieces = pieces(local.raw().timeline());
        Map<Integer, List<Transcript.Word>> heard = new ConcurrentSkipListMap<>();
        new WorkerThreads(engine.settings().threads())
                .forEach(
                        pieces.size(),
                        i -> heard.put(i, search.listen(id, local.of(pieces.get(i), pieces.subList(i, i + 1)))));
        return search.anchors(heard.values().stream().flatMap(List::stream).toList());
    }

    private static List<TimeSpan> pieces(Timeline timeline) {
        double seconds = timeline.extent().seconds();
        double each = Math.max(SHORTEST_PIECE_SECONDS, Math.min(PIECE_SECONDS, seconds / LEAST_PIECES));
        int count = (int) Math.max(1, Math.min(timeline.frames(), Math.round(seconds / each)));
        return IntStream.range(0, count)
                .mapToObj(i -> timeline.span(
                        (int) ((long) i * timeline.frames() / count), (int) ((i + 1L) * timeline.frames() / count)))
                .toList();
    }

    private static List<TimeSpan> spansOf(List<Anchor> anchors) {
        return anchors.stream()
                .map(anchor -> new TimeSpan(
                        Math.max(0, anchor.time().startSeconds() - MARGIN_SECONDS),
                        anchor.time().endSeconds() + MARGIN_SECONDS))
                .toList();
    }
}
