package dev.syrinx.cli;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.LexiconFormat;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Codebook;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.TextTable;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "model",
        description = "Look into a model, or exchange it with another toolkit.",
        subcommands = {ModelCommand.Info.class, ModelCommand.Words.class, ImportCommand.class, ExportCommand.class})
final class ModelCommand {
    @Command(name = "info", description = "Show what a model holds and how it was made.")
    static final class Info extends EngineCommand {
        @Parameters(paramLabel = "MODEL", description = "The model file.")
        private Path file;

        @Override
        void run(Engine engine, PrintWriter out) {
            Engine.ModelHeader header = engine.readModelHeader(file);
            Model model = engine.readModel(file);
            Lexicon lexicon = model.lexicon();
            TextTable table = new TextTable()
                    .add("Format version", header.formatVersion())
                    .add(
                            "Sample rate",
                            engine.frontEnds()
                                            .readsStoredFeatures(
                                                    model.frontEnd().chain())
                                    ? "none"
                                    : model.frontEnd().sampleRate() + " Hz");
            addChain(table, "Front end", model.frontEnd().chain().specs());
            table.add("Dimensions", model.dimension())
                    .add("Unit model", model.units().model().format());
            addChain(table, "Trained by", model.history());
            model.adaptation().ifPresent(adaptation -> addChain(table, "Adapts with", adaptation.adapters()));
            table.add("Scorer", model.scorer().spec())
                    .add("States", model.states())
                    .add("Gaussians", model.gaussians() + sharing(model))
                    .add("Covariances", model.covariance().name().toLowerCase(Locale.ROOT))
                    .add(
                            "Lexicon",
                            Listing.count(lexicon.vocabulary().size(), "word") + ", "
                                    + Listing.count(lexicon.entries().size(), "pronunciation"))
                    .add("Phones", String.join(" ", lexicon.phones().names()))
                    .add("Written by", String.join(", ", header.writers()))
                    .print(out);
        }

        private static String sharing(Model model) {
            List<Codebook> codebooks = Codebook.of(model.mixtures());
            return codebooks.isEmpty()
                    ? ""
                    : ", in " + Listing.count(codebooks.size(), "codebook") + " of "
                            + Listing.count(codebooks.get(0).streams(), "stream");
        }

        private static void addChain(TextTable table, String label, List<Spec> stages) {
            for (int i = 0; i < stages.size(); i++) {
                table.add(i == 0 ? label : "", (i == 0 ? "" : "+") + stages.get(i));
            }
        }
    }

    @Command(name = "lexicon", description = "Write a model's lexicon, with its probabilities, for --lexicon to read.")
    static final class Words extends EngineCommand {
        @Parameters(paramLabel = "MODEL", description = "The model file.")
        private Path file;

        @Option(names = "--out", paramLabel = "FILE", required = true, description = "The lexicon to write.")
        private Path output;

        @Mixin
        private Overwrite overwrite;

        @Override
        void run(Engine engine, PrintWriter out) {
            List<Lexicon.Entry> entries = engine.readModel(file).lexicon().entries();
            LexiconFormat format = engine.services().extensions(LexiconFormat.class).stream()
                    .filter(candidate -> candidate.recognises(output))
                    .findFirst()
                    .orElseThrow(() -> new SyrinxException("No plugin writes " + output + " as a lexicon."));
            // Nearly any text reads as a lexicon, so an earlier output cannot be recognised.
            overwrite.claim(output, "empty", existing -> false).writeText(text -> format.write(entries, text));
            engine.services()
                    .reporter()
                    .info("Wrote " + Listing.count(entries.size(), "pronunciation") + " to " + output);
        }
    }
}
