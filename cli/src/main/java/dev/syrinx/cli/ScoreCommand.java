package dev.syrinx.cli;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.core.engine.Engine;
import dev.syrinx.core.errors.ErrorReport;
import dev.syrinx.core.errors.Punctuation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "score", description = "Count the word errors of hypotheses, as sclite does.")
final class ScoreCommand extends EngineCommand {
    @Option(names = "--speakers", description = "Also show the errors of each speaker.")
    private boolean speakers;

    @Option(names = "--alignments", description = "Also show each utterance that has errors, word against word.")
    private boolean alignments;

    @Option(names = "--confusions", description = "Also show what was taken for what, commonest first.")
    private boolean confusions;

    @Option(names = "--json", description = "Print all of it as JSON.")
    private boolean json;

    @Option(names = "--keep-punctuation", description = "Count punctuation in the references as part of their words.")
    private boolean keepPunctuation;

    @Parameters(
            index = "0",
            paramLabel = "REF",
            description = "A corpus folder, or transcripts in any format that decode writes.")
    private Path reference;

    @Parameters(index = "1", paramLabel = "HYP", description = "The hypotheses.")
    private Path hypotheses;

    @Override
    void run(Engine engine, PrintWriter out) {
        Map<String, String> speakerById = new HashMap<>();
        List<Transcript> references;
        if (engine.isCorpus(reference)) {
            Corpus corpus = engine.readCorpus(reference);
            references = corpus.transcripts();
            corpus.utterances().forEach(u -> u.speaker().ifPresent(speaker -> speakerById.put(u.id(), speaker)));
        } else {
            references = engine.readTranscripts(reference);
        }
        if (references.isEmpty()) {
            throw new SyrinxException(reference + " has no transcripts to score against.");
        }
        Punctuation punctuation = keepPunctuation ? Punctuation.KEEP : Punctuation.IGNORE;
        Reporter reporter = engine.services().reporter();
        ErrorReport report =
                ErrorReport.of(references, engine.readTranscripts(hypotheses), speakerById, punctuation, reporter);
        if (json) {
            ErrorJson.print(report, out);
            return;
        }
        if (alignments) {
            ErrorText.printAlignments(report, out);
        }
        if (confusions) {
            ErrorText.printConfusions(report, out);
        }
        if (speakers) {
            if (speakerById.isEmpty()) {
                reporter.warn("The speakers are not known, so each utterance counts as one. Give a corpus with"
                        + " utt2spk as REF.");
            }
            ErrorText.printSpeakers(report, out);
        }
        ErrorText.printSummary(report.overall(), out);
    }
}
