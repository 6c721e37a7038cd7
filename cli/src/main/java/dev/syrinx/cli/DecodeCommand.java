package dev.syrinx.cli;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Recognition;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.core.engine.Engine;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "decode", description = "Recognise speech, and write the words of each utterance.")
final class DecodeCommand extends AudioCommand {
    @Option(names = "--model", paramLabel = "MODEL", required = true, description = "A model from 'syrinx train'.")
    private Path modelFile;

    @Option(names = "--lm", paramLabel = "LM.arpa", description = "An n-gram. Default: a loop of equally likely words.")
    private @Nullable Path lm;

    @Option(names = "--lexicon", paramLabel = "FILE", description = "Use these words instead of the model's own.")
    private @Nullable Path lexicon;

    @Option(
            names = "--decoder",
            paramLabel = "SPEC",
            description = "The search and its beams. Default: ${DEFAULT-VALUE}.")
    private String decoder = Defaults.DECODER;

    @Option(names = "--scorer", paramLabel = "SPEC", description = "What scores the states. Default: ${DEFAULT-VALUE}.")
    private String scorer = DecodingPlan.GMM.toString();

    @Option(
            names = "--lm-scale",
            paramLabel = "S",
            description = "Multiplies the LM's log probabilities. Default: ${DEFAULT-VALUE}.")
    private double lmScale = Weights.DEFAULT.lmScale();

    @Option(
            names = "--word-penalty",
            paramLabel = "P",
            description = "Added for each word; lower gives fewer. Default: ${DEFAULT-VALUE}.")
    private double wordPenalty = Weights.DEFAULT.wordPenalty();

    @Option(
            names = "--out",
            paramLabel = "HYP",
            required = true,
            description = "Lines of 'id word word ...'; or, by its extension, .trn, .ctm, .mlf or .json.")
    private Path output;

    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "Corpus folders or audio files.")
    private List<Path> inputs;

    @Mixin
    private Overwrite overwrite;

    @Override
    void run(Engine engine, PrintWriter out) {
        Stopwatch stopwatch = new Stopwatch();
        DecodingPlan plan = new DecodingPlan(
                Spec.parse(decoder), Defaults.languageModel(lm), Spec.parse(scorer), new Weights(lmScale, wordPenalty));
        Model model = engine.readModel(modelFile);
        if (lexicon != null) {
            model = model.withLexicon(engine.readLexicon(lexicon));
        }
        overwrite.claim(output, "a file of hypotheses", file -> isHypotheses(engine, file));
        Recognition recognition = engine.decode(plan, model, readInputs(engine, inputs));
        engine.writeTranscripts(recognition.transcripts(), output);
        engine.services()
                .reporter()
                .info(String.format(
                        Locale.ROOT,
                        "Wrote %s after %s: %s, %,.0f s of audio; kernel: %s",
                        output,
                        stopwatch,
                        Listing.count(recognition.transcripts().size(), "utterance"),
                        recognition.audioSeconds(),
                        engine.services().kernels().description()));
    }

    /** Nearly any text reads as transcripts, so the likely accidents are ruled out by name: inputs, and references. */
    private boolean isHypotheses(Engine engine, Path file) {
        try {
            Path name = file.toRealPath().getFileName();
            boolean ofCorpus = Files.exists(file.resolveSibling("wav.scp"))
                    && Set.of("text", "wav.scp", "utt2spk", "segments").contains(String.valueOf(name));
            boolean isLexicon = lexicon != null && Files.isSameFile(file, lexicon);
            return !ofCorpus
                    && !isLexicon
                    && !Overwrite.isArpa(file)
                    && !engine.readTranscripts(file).isEmpty();
        } catch (IOException | SyrinxException e) {
            return false;
        }
    }
}
