package dev.syrinx.cli;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.FeatureFormat;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.core.engine.Engine;
import dev.syrinx.core.files.OutputFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "features", description = "Compute features, and write a file for each utterance.")
final class FeaturesCommand extends AudioCommand {
    @Option(
            names = "--frontend",
            paramLabel = "CHAIN",
            description = "The front end. Default: mfcc, which means mfcc+cmvn+deltas; mfcc+none is the cepstra alone.")
    private @Nullable String frontEnd;

    @Option(names = "--model", paramLabel = "MODEL", description = "Use this model's front end instead.")
    private @Nullable Path model;

    @Option(names = "--format", paramLabel = "SPEC", description = "csv (the default), npy or htk.")
    private String format = "csv";

    @Option(
            names = "--sample-rate",
            paramLabel = "HZ",
            description = "Resample to this. Default: a corpus's commonest rate, or each file's own.")
    private @Nullable Integer sampleRate;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for ID.csv and so on.")
    private Path folder;

    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "Corpus folders or audio files.")
    private List<Path> inputs;

    @Mixin
    private Overwrite overwrite;

    @Override
    Settings adjust(Settings settings) {
        return super.adjust(sampleRate == null ? settings : settings.withSampleRate(sampleRate));
    }

    @Override
    void run(Engine engine, PrintWriter out) {
        if (model != null && (frontEnd != null || sampleRate != null)) {
            throw new UsageException("A model has its own front end and sample rate. Give --model or those, not both.");
        }
        Chain chain = Chain.parse(Objects.requireNonNullElse(frontEnd, Defaults.FRONT_END));
        Configured<FeatureFormat> writer = engine.services().configure(FeatureFormat.class, Spec.parse(format));
        Corpus corpus = readInputs(engine, inputs);
        Map<String, OutputFile> files = new HashMap<>();
        for (Utterance utterance : corpus.utterances()) {
            Path path = folder.resolve(OutputFile.safeName(utterance.id()) + "."
                    + writer.extension().fileExtension());
            files.put(
                    utterance.id(),
                    overwrite.claim(
                            path,
                            "a file of features",
                            file -> writer.extension().recognises(Overwrite.head(file))));
        }
        BiConsumer<Utterance, Features> sink =
                (utterance, features) -> Objects.requireNonNull(files.get(utterance.id()))
                        .write(stream -> writer.extension().write(writer.options(), features, stream));
        List<Skipped> skipped = model == null
                ? engine.computeFeatures(chain, corpus, sink)
                : engine.computeFeatures(engine.readModel(model).frontEnd(), corpus, sink);
        engine.services()
                .reporter()
                .info("Wrote " + Listing.count(files.size() - skipped.size(), "file") + " to " + folder);
    }
}
