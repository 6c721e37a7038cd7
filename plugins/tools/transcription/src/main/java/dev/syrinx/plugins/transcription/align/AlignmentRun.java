package dev.syrinx.plugins.transcription.align;

import dev.syrinx.api.alignment.AlignedRecording;
import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Turn;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.io.OutputFolder;
import dev.syrinx.api.job.Dataset;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.MissingWords;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.tool.g2p.G2p;
import dev.syrinx.api.tool.text.Normalisation;
import dev.syrinx.api.tool.text.Normaliser;
import dev.syrinx.api.tool.text.Readings;
import dev.syrinx.api.tool.transcription.AlignmentFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Aligns a corpus with its transcripts, and reports where they do not match.
 *
 * @param examples what guesses are learned from. The cache knows it by its content, so it leaves out the user's
 *     corrections.
 */
public record AlignmentRun(Engine engine, Model model, Lexicon examples, Trust trust) {
    /** So many poor fits and guesses are listed. The rest are details. */
    private static final int LISTED = 20;

    /** Runs the job on some speech, for a destination. */
    private interface Work {
        List<AlignJob.Aligned> on(Dataset dataset, Function<Destination, List<AlignJob.Aligned>> job);
    }

    /** Unless {@code joinsTurns}, each utterance gives an alignment of its own. */
    public List<Skipped> into(Consumer<AlignedRecording> sink, boolean joinsTurns, Corpus corpus) {
        return align(corpus, joinsTurns, (dataset, job) -> {
            List<AlignJob.Aligned> parts = job.apply(new Destination.Sink(sink));
            parts.forEach(part -> part.delivered().speech().forEach(sink));
            return parts;
        });
    }

    public List<Skipped> into(AlignmentFiles files, Corpus corpus) {
        return align(
                corpus,
                true,
                (dataset, job) -> files instanceof AlignmentFiles.ByUtterance each
                        ? job.apply(new Destination.TierFiles(each))
                        : writeTiers(((AlignmentFiles.ByTier) files).files(), dataset, job));
    }

    private List<AlignJob.Aligned> writeTiers(
            List<Path> files, Dataset dataset, Function<Destination, List<AlignJob.Aligned>> job) {
        TierSpool spool = new TierSpool(
                OutputFolder.createMarker(
                        Objects.requireNonNull(files.get(0).toAbsolutePath().getParent())),
                files.size());
        try {
            List<AlignJob.Aligned> parts = job.apply(spool);
            List<TierSpool.Entry> entries = parts.stream()
                    .flatMap(part -> part.delivered().entries().stream())
                    .sorted(Comparator.comparing(TierSpool.Entry::id))
                    .toList();
            if (!entries.isEmpty()) {
                dataset.run(new JoinTiersJob(engine, spool, files, entries), reporter());
            }
            return parts;
        } finally {
            spool.delete(dataset.partitions());
        }
    }

    /** Gives {@code work} the utterances that have transcripts, and reports its results. */
    private List<Skipped> align(Corpus corpus, boolean joinsTurns, Work work) {
        Skips skips = new Skips(reporter());
        skips.addGaps(corpus);
        Corpus transcribed = Corpus.of(
                corpus.utterances().stream().filter(u -> u.words().isPresent()).toList());
        if (transcribed.utterances().isEmpty()) {
            throw skips.failure("There is nothing to align");
        }
        List<Lexicon.Entry> guessed = guessMissingWords(transcribed);
        Map<String, List<String>> mismatches = new TreeMap<>();
        Map<String, List<String>> poorFits = new TreeMap<>();
        try (Dataset dataset = engine.scheduler().distribute(Turn.withRecordingsAsSpeakers(transcribed))) {
            for (AlignJob.Aligned part : work.on(
                    dataset,
                    to -> dataset.run(new AlignJob(engine, model, guessed, trust, joinsTurns, to), reporter()))) {
                mismatches.putAll(part.mismatches());
                poorFits.putAll(part.poorFits());
                part.skipped().forEach(skips::add);
            }
        }
        if (mismatches.isEmpty()) {
            throw skips.failure("No utterance can be aligned with its transcript");
        }
        List<String> gaps = lines(mismatches);
        warn(
                "Audio and transcript differ in " + Listing.count(gaps.size(), "place")
                        + ", which the alignment leaves blank:",
                gaps,
                gaps.size());
        List<String> doubts = lines(poorFits);
        warn(
                "The alignment is unsure in " + Listing.count(doubts.size(), "place")
                        + ", where these words fit the audio poorly:",
                doubts,
                LISTED);
        skips.report(corpus.utterances().size() + corpus.withoutAudio().size());
        return skips.toList();
    }

    /** Tells the user of the words that the lexicon lacks, and returns the pronunciations that can be guessed. */
    private List<Lexicon.Entry> guessMissingWords(Corpus corpus) {
        Vocabulary known = model.lexicon().vocabulary();
        Normaliser normaliser = engine.tool(Normalisation.class).forVocabulary(known);
        Set<String> lacking = new TreeSet<>();
        SortedMap<String, Integer> counts = new TreeMap<>();
        int tokens = 0;
        for (Transcript transcript : corpus.transcripts()) {
            for (Readings part : Script.partsOf(normaliser.tokens(transcript.texts()))) {
                part.all().stream()
                        .flatMap(List::stream)
                        .filter(word -> known.find(word) == Vocabulary.ABSENT)
                        .forEach(lacking::add);
                part.likeliest().stream()
                        .filter(lacking::contains)
                        .forEach(word -> counts.merge(word, 1, Integer::sum));
                tokens += part.likeliest().size();
            }
        }
        List<Lexicon.Entry> guessed =
                lacking.isEmpty() ? List.of() : engine.tool(G2p.class).guess(examples, lacking);
        List<String> guesses = new ArrayList<>();
        for (Lexicon.Entry entry : guessed) {
            Optional.ofNullable(counts.remove(entry.word()))
                    .ifPresent(count ->
                            guesses.add(entry.word() + " (" + count + "): " + String.join(" ", entry.phones())));
        }
        MissingWords unknown = new MissingWords(counts, tokens);
        if (unknown.areMajority()) {
            throw new SyrinxException(unknown.summary() + " Is it the right model for this language?");
        }
        warn(
                "Guessed how to say " + Listing.count(guesses.size(), "word")
                        + " that the lexicon lacks. Give --lexicon to correct any:",
                guesses,
                LISTED);
        if (!counts.isEmpty()) {
            reporter()
                    .warn(unknown.summary() + " They are aligned as unknown words, with the one phone "
                            + Spelling.UNKNOWN + ".");
        }
        return guessed;
    }

    private static List<String> lines(Map<String, List<String>> byUtterance) {
        return byUtterance.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream().map(line -> entry.getKey() + ": " + line))
                .toList();
    }

    private void warn(String headline, List<String> lines, int listed) {
        if (!lines.isEmpty()) {
            reporter()
                    .warn(headline
                            + lines.stream()
                                    .limit(listed)
                                    .map(line -> "\n  " + line)
                                    .collect(Collectors.joining())
                            + (lines.size() > listed
                                    ? "\n  and " + (lines.size() - listed) + " more, which --verbose lists."
                                    : ""));
            lines.stream().skip(listed).forEach(reporter()::detail);
        }
    }

    private Reporter reporter() {
        return engine.settings().reporter();
    }
}
