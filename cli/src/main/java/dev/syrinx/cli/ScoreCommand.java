package dev.syrinx.cli;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.scoring.Comparison;
import dev.syrinx.api.tool.scoring.ErrorReport;
import dev.syrinx.api.tool.scoring.PhoneMap;
import dev.syrinx.api.tool.scoring.Scoring;
import dev.syrinx.api.tool.scoring.ScoringOptions;
import dev.syrinx.api.tool.scoring.ScoringPlan;
import dev.syrinx.api.tool.scoring.SegmentReport;
import dev.syrinx.cli.print.ErrorJson;
import dev.syrinx.cli.print.ErrorText;
import dev.syrinx.cli.print.SegmentScores;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "score",
        description = "Count the word errors of hypotheses, as sclite does, or test whether two systems differ.")
final class ScoreCommand extends EngineCommand {
    private static final double USUAL_TOLERANCE_MS = 20;
    private static final double MAX_TOLERANCE_MS = 10_000;

    @Option(names = "--speakers", description = "Also show the errors of each speaker.")
    private boolean speakers;

    @Option(names = "--alignments", description = "Also show each utterance that has errors, word against word.")
    private boolean alignments;

    @Option(names = "--confusions", description = "Also show what was taken for what, commonest first.")
    private boolean confusions;

    @Mixin
    private JsonFlag asJson;

    @Option(names = "--keep-punctuation", description = "Count punctuation as part of a word, on both sides.")
    private boolean keepPunctuation;

    @Option(names = "--no-optional-words", description = "Take a (word) literally, as sclite does without -D.")
    private boolean noOptionalWords;

    @Option(names = "--fragments", description = "Let a fragment such as th- match the whole word, as sclite -F does.")
    private boolean fragments;

    @Option(names = "--no-ids", description = "The files are plain sentences: score line against line.")
    private boolean noIds;

    @Option(names = "--ids", description = "Each line of plain text begins with an id, even if that looks like a word.")
    private boolean ids;

    @Option(
            names = "--phone-map",
            paramLabel = "MAP",
            description = "Fold phones on both sides first: timit (to 39 classes), or a file.")
    private @Nullable String phoneMap;

    @Option(names = "--keep-pauses", description = "With --phone-map, count pauses as phones.")
    private boolean keepPauses;

    @Option(
            names = "--segments",
            description = "Measure timed units against phone labels instead: boundaries, purity, mutual information.")
    private boolean segments;

    @Option(
            names = "--tolerance-ms",
            paramLabel = "MS",
            description = "With --segments, how far off a boundary may be. Default: 20.")
    private @Nullable Double toleranceMs;

    @Parameters(index = "0", paramLabel = "REF", description = Transcripts.REF_HELP)
    private Path reference;

    @Parameters(index = "1", paramLabel = "HYP", description = "The hypotheses.")
    private Path hypotheses;

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "HYP2",
            description = "Another system's hypotheses, to compare with.")
    private @Nullable Path secondHypotheses;

    @Override
    void run(Engine engine, PrintWriter out) {
        if (segments) {
            scoreSegments(engine, out);
        } else if (toleranceMs != null) {
            throw new UsageException("--tolerance-ms is for boundaries. Add --segments, or leave it out.");
        } else {
            scoreWords(engine, out);
        }
    }

    private void scoreSegments(Engine engine, PrintWriter out) {
        if (secondHypotheses != null
                || phoneMap != null
                || speakers
                || alignments
                || confusions
                || keepPunctuation
                || noOptionalWords
                || fragments
                || noIds
                || ids
                || keepPauses) {
            throw new UsageException("--segments takes REF, one HYP, --tolerance-ms and --json. Leave out the rest.");
        }
        double tolerance = Objects.requireNonNullElse(toleranceMs, USUAL_TOLERANCE_MS);
        if (!(tolerance >= 0 && tolerance <= MAX_TOLERANCE_MS)) {
            throw new UsageException("--tolerance-ms must be from 0 to 10,000, not " + tolerance + ".");
        }
        SegmentReport report =
                engine.tool(Scoring.class).scoreSegments(reference, engine.readTranscripts(hypotheses), tolerance);
        SegmentScores scores = new SegmentScores(report, tolerance);
        if (asJson.given) {
            scores.printJson(out);
        } else {
            scores.printText(out);
        }
    }

    private void scoreWords(Engine engine, PrintWriter out) {
        Scoring scoring = engine.tool(Scoring.class);
        Optional<PhoneMap> map = Optional.ofNullable(phoneMap).map(name -> scoring.phoneMap(name, Path.of("")));
        ScoringPlan plan = scoring.plan(
                reference, new ScoringOptions(ids(), keepPunctuation, !noOptionalWords, fragments, map, keepPauses));
        if (speakers
                && !asJson.given
                && plan.references().stream().allMatch(each -> each.speaker().isEmpty())) {
            engine.services()
                    .reporter()
                    .warn("The speakers are not known, so each utterance counts as one. Give a corpus with"
                            + " utt2spk, or an .stm file, as REF.");
        }
        List<Path> files = secondHypotheses == null ? List.of(hypotheses) : List.of(hypotheses, secondHypotheses);
        List<ErrorReport> reports = scoring.scoreFiles(plan, files);
        if (asJson.given) {
            new ErrorJson(scoring).print(files, reports, out);
        } else if (secondHypotheses == null) {
            print(scoring, reports.get(0), out);
        } else {
            for (int i = 0; i < files.size(); i++) {
                out.println(files.get(i));
                print(scoring, reports.get(i), out);
                out.println();
            }
            Comparison comparison = scoring.compare(reports.get(0), reports.get(1));
            ErrorText.printComparison(
                    comparison,
                    scoring.detectableDifference(comparison, 1),
                    hypotheses.toString(),
                    secondHypotheses.toString(),
                    out);
        }
    }

    private ScoringOptions.Ids ids() {
        if (ids && noIds) {
            throw new UsageException("Give either --ids or --no-ids, not both.");
        }
        return noIds ? ScoringOptions.Ids.ABSENT : ids ? ScoringOptions.Ids.PRESENT : ScoringOptions.Ids.CHECKED;
    }

    private void print(Scoring scoring, ErrorReport report, PrintWriter out) {
        if (alignments) {
            ErrorText.printAlignments(report, out);
        }
        if (confusions) {
            ErrorText.printConfusions(report, out);
        }
        if (speakers) {
            ErrorText.printSpeakers(report, out);
        }
        ErrorText.printSummary(report.overall(), out);
        ErrorText.printInterval(scoring.interval(report), out);
        out.println("Normalisation of both sides: " + report.normalisation() + ".");
    }
}
