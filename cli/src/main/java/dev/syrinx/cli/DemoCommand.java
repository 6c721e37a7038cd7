package dev.syrinx.cli;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.CorpusSource;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.cli.print.Table;
import dev.syrinx.core.engine.Engine;
import dev.syrinx.core.errors.ErrorCounts;
import dev.syrinx.core.errors.ErrorReport;
import dev.syrinx.core.errors.Punctuation;
import dev.syrinx.core.files.OutputFile;
import dev.syrinx.core.files.OutputFolder;
import dev.syrinx.core.lm.ArpaWriter;
import dev.syrinx.core.lm.NgramEstimator;
import dev.syrinx.core.lm.NgramModel;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Train, decode and score on a small generated corpus. Needs no network.")
final class DemoCommand extends EngineCommand {
    private static final List<String> UNIT_MODELS = List.of("monophone", Defaults.UNITS);
    /** Tells a folder that the demo may write in again from somebody's own. */
    private static final String MARKER = ".syrinx-demo";

    @Option(names = "--corpus", paramLabel = "NAME", description = "The corpus to use. Default: ${DEFAULT-VALUE}.")
    private String corpusName = Defaults.DEMO_CORPUS;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for all that is made. Default: ${DEFAULT-VALUE}.")
    private Path folder = Path.of("syrinx-demo");

    @Override
    void run(Engine engine, PrintWriter out) {
        Configured<CorpusSource> source = engine.services().configure(CorpusSource.class, Spec.parse(corpusName));
        if (!OutputFolder.isFree(folder) && !Files.exists(folder.resolve(MARKER))) {
            throw new SyrinxException(folder
                    + " holds files that the demo did not make, and they are left alone. Name a new"
                    + " folder with --out.");
        }
        OutputFile.at(folder.resolve(MARKER)).writeText(text -> text.write("'syrinx demo' writes in this folder.\n"));
        Path data = folder.resolve(OutputFile.safeName(corpusName));
        if (OutputFolder.isFree(data)) {
            engine.services().reporter().info("Making the corpus " + data);
            CorpusCommand.create(engine, source, data);
        }
        Lexicon lexicon = engine.readLexicon(data.resolve("lexicon.txt"));
        Corpus train = engine.readCorpus(data.resolve("train"));
        Corpus test = engine.readCorpus(data.resolve("test"));
        DecodingPlan plan = DecodingPlan.of(
                Defaults.DECODER,
                Defaults.languageModel(bigram(engine, train, lexicon)).toString());

        Table table = new Table()
                .add("Front end", "Units", "States", "Gaussians", "Train s", "Decode s", "Words", "Errors", "WER %");
        for (String units : UNIT_MODELS) {
            Stopwatch training = new Stopwatch();
            Model model = engine.train(TrainingPlan.of(lexicon, Defaults.FRONT_END, units), train);
            double trainingSeconds = training.seconds();
            engine.writeModel(model, folder.resolve(units + ".model"));
            Stopwatch decoding = new Stopwatch();
            List<Transcript> hypotheses = engine.decode(plan, model, test).transcripts();
            engine.writeTranscripts(hypotheses, folder.resolve(units + ".hyp"));
            ErrorCounts counts = ErrorReport.of(
                            test.transcripts(),
                            hypotheses,
                            Map.of(),
                            Punctuation.IGNORE,
                            engine.services().reporter())
                    .overall();
            table.add(
                    Defaults.FRONT_END,
                    units,
                    model.states(),
                    model.gaussians(),
                    trainingSeconds,
                    decoding.seconds(),
                    counts.words(),
                    counts.errors(),
                    100 * counts.rate());
        }
        out.println();
        table.print(out);
        out.println();
        out.println(source.extension().notice());
        out.println("The corpus, models and hypotheses are in " + folder + ". To see the errors:");
        out.println(
                "  syrinx score --alignments " + data.resolve("test") + " " + folder.resolve(Defaults.UNITS + ".hyp"));
    }

    private Path bigram(Engine engine, Corpus train, Lexicon lexicon) {
        NgramEstimator estimator =
                new NgramEstimator(NgramEstimator.Plan.ofOrder(2).withLexicon(lexicon.vocabulary()));
        train.transcripts().forEach(transcript -> estimator.add(transcript.texts()));
        NgramModel model = estimator.estimate(engine.services().reporter());
        Path file = folder.resolve("bigram.arpa");
        OutputFile.at(file).writeText(text -> ArpaWriter.write(model, text));
        return file;
    }
}
