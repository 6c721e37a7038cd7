package dev.syrinx.plugins.scoring;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.LatticeInput;
import dev.syrinx.api.format.TranscriptSegment;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.tool.scoring.Comparison;
import dev.syrinx.api.tool.scoring.ErrorReport;
import dev.syrinx.api.tool.scoring.Interval;
import dev.syrinx.api.tool.scoring.OracleReport;
import dev.syrinx.api.tool.scoring.PhoneMap;
import dev.syrinx.api.tool.scoring.References;
import dev.syrinx.api.tool.scoring.Scoring;
import dev.syrinx.api.tool.scoring.ScoringOptions;
import dev.syrinx.api.tool.scoring.ScoringPlan;
import dev.syrinx.api.tool.scoring.SegmentReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads what is to be scored, and hands it to the class for each measure. */
record ScoringTool(Engine engine) implements Scoring {
    @Override
    public ScoringPlan plan(Path references, ScoringOptions options) {
        ScoringPlan plan;
        if (options.ids() != ScoringOptions.Ids.ABSENT && engine.isCorpus(references)) {
            Corpus corpus = engine.readCorpus(references);
            plan = options.phoneMap().isEmpty() ? words(corpus, references) : phones(corpus, references, options);
            plan = placed(plan, engine.layoutOf(references).readPlaces(references, engine.services()));
        } else {
            if (options.phoneMap().isPresent()) {
                reporter().info("The references are those in " + references + asPhones(options));
            }
            plan = new ScoringPlan(new TranscriptFiles(engine, options).readReferences(references), options);
        }
        scorable(plan.references(), references);
        return plan.with(options);
    }

    @Override
    public List<Transcript> readReferences(Path references) {
        return scorable(
                engine.isCorpus(references)
                        ? ScoringPlan.of(engine.readCorpus(references)).references()
                        : new TranscriptFiles(engine, ScoringOptions.DEFAULT).read(references),
                references);
    }

    @Override
    public PhoneMap phoneMap(String nameOrFile, Path base) {
        return PhoneMapReader.read(nameOrFile, base, reporter());
    }

    @Override
    public ErrorReport score(ScoringPlan plan, List<Transcript> hypotheses) {
        return ErrorCounter.count(plan, ScoringPlan.of(hypotheses, Map.of()).references(), reporter());
    }

    @Override
    public List<ErrorReport> scoreFiles(ScoringPlan plan, List<Path> hypotheses) {
        TranscriptFiles files = new TranscriptFiles(engine, plan.options());
        List<List<TranscriptSegment>> systems =
                hypotheses.stream().map(files::read).toList();
        List<String> prefixes = hypotheses.stream()
                .map(file -> hypotheses.size() == 1 ? "" : file + ": ")
                .toList();
        if (plan.options().ids() == ScoringOptions.Ids.ABSENT) {
            return scoreLines(plan, systems, prefixes);
        }
        return IntStream.range(0, systems.size())
                .mapToObj(i -> scoreFile(plan, systems.get(i), prefixes.get(i)))
                .toList();
    }

    @Override
    public Interval interval(ErrorReport report) {
        return Bootstrap.rate(report);
    }

    @Override
    public Comparison compare(ErrorReport a, ErrorReport b) {
        return SignificanceTests.compare(a, b);
    }

    @Override
    public Interval intervalOfMean(List<ErrorReport> repeats) {
        return interval(new Repeats(repeats).joined(1));
    }

    @Override
    public Comparison compareMeans(List<ErrorReport> a, List<ErrorReport> b) {
        return SignificanceTests.compare(new Repeats(a), new Repeats(b));
    }

    @Override
    public double detectableDifference(Comparison comparison, int family) {
        return SignificanceTests.detectable(comparison, family);
    }

    @Override
    public double[] holmAdjusted(double[] p, int family) {
        return Holm.adjust(p, family);
    }

    @Override
    public SegmentReport scoreSegments(Path references, List<Transcript> hypotheses, double toleranceMs) {
        List<Transcript> phones = engine.isCorpus(references)
                ? labels(engine.readCorpus(references))
                : engine.readTranscripts(references);
        if (phones.isEmpty()) {
            throw new SyrinxException(
                    references + " has no phone labels. Make some with 'syrinx corpus phones --out phones.ctm'.");
        }
        return SegmentScorer.score(phones, hypotheses, toleranceMs, reporter());
    }

    @Override
    public OracleReport oracle(LatticeInput lattices, List<Transcript> references) {
        return OracleScorer.score(lattices, references, engine.services());
    }

    @Override
    public References latticeReferences(List<Transcript> transcripts) {
        return new LatticeReferences(transcripts);
    }

    private static List<Transcript> scorable(List<TranscriptSegment> references, Path path) {
        List<Transcript> transcripts = references.stream()
                .filter(segment -> !segment.isIgnored())
                .map(TranscriptSegment::transcript)
                .toList();
        if (transcripts.isEmpty()) {
            throw new SyrinxException(path + " has no transcripts to score against.");
        }
        return transcripts;
    }

    /** The references can then be paired with a CTM file of whole recordings, as well as by their ids. */
    private static ScoringPlan placed(ScoringPlan plan, Map<String, TranscriptSegment> places) {
        return new ScoringPlan(
                plan.references().stream()
                        .map(each -> {
                            TranscriptSegment place = places.getOrDefault(each.id(), each);
                            return new TranscriptSegment(
                                    each.transcript(),
                                    place.recording(),
                                    place.channel(),
                                    each.speaker(),
                                    place.span());
                        })
                        .toList(),
                plan.options());
    }

    private ScoringPlan words(Corpus corpus, Path path) {
        reporter()
                .info("The references are the words of " + path
                        + (labels(corpus).isEmpty() ? "." : ". With --phone-map they would be its phone labels."));
        return ScoringPlan.of(corpus);
    }

    private ScoringPlan phones(Corpus corpus, Path path, ScoringOptions options) {
        if (labels(corpus).isEmpty()) {
            reporter()
                    .warn(path + " has no phone labels, so the references are its transcripts" + asPhones(options)
                            + " If those are words, make references with 'syrinx corpus phones'.");
            return ScoringPlan.of(corpus);
        }
        reporter().info("The references are the phone labels of " + path + asPhones(options));
        return new ScoringPlan(
                corpus.utterances().stream()
                        .filter(u -> !u.labels().isEmpty())
                        .map(u -> TranscriptSegment.of(new Transcript(u.id(), u.labels()), u.speaker()))
                        .toList(),
                options);
    }

    private static String asPhones(ScoringOptions options) {
        return ", folded as phones and " + (options.keepPauses() ? "with" : "without")
                + " pauses. WER and words stand for phone error rate and phones.";
    }

    /** A line that is blank in every file is no sentence. */
    private List<ErrorReport> scoreLines(
            ScoringPlan plan, List<List<TranscriptSegment>> systems, List<String> prefixes) {
        List<List<TranscriptSegment>> matched = IntStream.range(0, systems.size())
                .mapToObj(
                        i -> naming(prefixes.get(i), () -> SentenceFiles.matchLines(plan.references(), systems.get(i))))
                .toList();
        Set<String> used = Stream.concat(Stream.of(plan.references()), matched.stream())
                .flatMap(lines -> SentenceFiles.filled(lines).stream())
                .map(TranscriptSegment::id)
                .collect(Collectors.toSet());
        UnaryOperator<List<TranscriptSegment>> sentences =
                lines -> lines.stream().filter(line -> used.contains(line.id())).toList();
        ScoringPlan trimmed = new ScoringPlan(sentences.apply(plan.references()), plan.options());
        return IntStream.range(0, systems.size())
                .mapToObj(i -> scoreFile(trimmed, sentences.apply(matched.get(i)), prefixes.get(i)))
                .toList();
    }

    private ErrorReport scoreFile(ScoringPlan plan, List<TranscriptSegment> hypotheses, String prefix) {
        Reporter prefixed = (level, message) -> reporter().report(level, prefix + message);
        ErrorReport report = naming(prefix, () -> ErrorCounter.count(plan, hypotheses, prefixed));
        if (report.overall().rate() > 1) {
            prefixed.warn("There are more errors than reference words. If the hypotheses are phones,"
                    + " score them against phones: a labelled corpus with --phone-map, or the output of"
                    + " 'syrinx corpus phones'.");
        }
        return report;
    }

    private static <T> T naming(String prefix, Supplier<T> work) {
        try {
            return work.get();
        } catch (SyrinxException e) {
            throw new SyrinxException(prefix + e.getMessage(), e);
        }
    }

    /** The phone labels of those utterances that have any. */
    private static List<Transcript> labels(Corpus corpus) {
        return corpus.utterances().stream()
                .filter(u -> !u.labels().isEmpty())
                .map(u -> new Transcript(u.id(), u.labels()))
                .toList();
    }

    private Reporter reporter() {
        return engine.services().reporter();
    }
}
