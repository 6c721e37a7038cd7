package dev.syrinx.cli;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.ToolExtension;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.TextTable;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.lm.Lstm;
import dev.syrinx.api.tool.lm.NgramPlan;
import dev.syrinx.api.tool.lm.Ngrams;
import dev.syrinx.api.tool.lm.Perplexity;
import dev.syrinx.api.tool.lm.Smoothing;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "lm",
        description = "Train and evaluate language models, and mix, prune and convert n-grams.",
        subcommands = {LmCommand.Train.class, LmCommand.Eval.class, LmCommand.Mix.class, LmCommand.Convert.class})
final class LmCommand {
    private static final String TEXT_HELP =
            "Corpus folders, transcripts (.trn, .ctm, .mlf, .json), or text with one sentence a line.";

    private static String sizes(Ngrams.Size size) {
        return Listing.of(IntStream.range(0, size.ngrams().size())
                .mapToObj(index -> Listing.count(size.ngrams().get(index), (index + 1) + "-gram"))
                .toList());
    }

    /** The flags of a command that writes an n-gram. */
    static final class ArpaOutput {
        @Option(
                names = "--out",
                paramLabel = "LM.arpa",
                required = true,
                description = "The file to write. An n-gram is gzipped if it ends in .gz.")
        private Path file;

        @Mixin
        private Overwrite overwrite;

        Path claim() {
            overwrite.claim(file, "an ARPA language model", Overwrite::isArpa);
            return file;
        }

        Path claim(Lstm lstm) {
            overwrite.claim(file, "an LSTM language model", lstm::isModel);
            return file;
        }
    }

    static final class Pruning {
        @Option(
                names = "--prune",
                paramLabel = "T",
                description =
                        "Drop each n-gram whose loss raises the perplexity by less than this fraction, such as 1e-7.")
        private double threshold;
    }

    @Command(name = "train", description = "Estimate a back-off n-gram in ARPA format, or train an LSTM.")
    static final class Train extends EngineCommand {
        private static final List<String> NGRAM_FLAGS = List.of("--order", "--smoothing", "--min-counts", "--prune");

        @Option(
                names = "--kind",
                paramLabel = "SPEC",
                description = "ngram (the default), or lstm, with any options as in lstm:epochs=4.")
        private String kind = "ngram";

        @Option(
                names = "--order",
                paramLabel = "N",
                description = "2 for a bigram, 3 (the default) for a trigram, and so on.")
        private int order = 3;

        @Option(
                names = "--lexicon",
                paramLabel = "FILE",
                description = "Cover exactly these words, seen or not; others become <unk>.")
        private @Nullable Path lexicon;

        @Option(names = "--smoothing", paramLabel = "METHOD", description = "kneser-ney (the default) or witten-bell.")
        private String smoothing = "kneser-ney";

        @Option(
                names = "--min-counts",
                paramLabel = "N",
                split = ",",
                description = "The least count to keep of a bigram, a trigram and so on, as in 1,2. With one for every"
                        + " order, as in 1,1,2 for a trigram, the first is for unigrams.")
        private List<Integer> minimumCounts = new ArrayList<>();

        @Mixin
        private Pruning pruning;

        @Mixin
        LanguageFlag language;

        @Mixin
        private ArpaOutput output;

        @Parameters(paramLabel = "TEXT_OR_CORPUS", arity = "1..*", description = TEXT_HELP)
        private List<Path> sources;

        @Override
        void run(Engine engine, PrintWriter out) {
            Optional<Vocabulary> words =
                    Optional.ofNullable(lexicon).map(engine::readLexicon).map(Lexicon::vocabulary);
            if (kind.equals("ngram")) {
                estimateNgram(engine, words);
            } else {
                trainLstm(engine, words, Spec.parse(kind));
            }
        }

        private void trainLstm(Engine engine, Optional<Vocabulary> words, Spec options) {
            if (!options.name().equals(Lstm.NAME)) {
                throw UsageException.unknown("kind", kind, List.of("ngram", Lstm.NAME));
            }
            for (String flag : NGRAM_FLAGS) {
                if (command.commandLine().getParseResult().hasMatchedOption(flag)) {
                    throw new UsageException(flag + " is for n-grams. Leave it out, or leave out --kind.");
                }
            }
            Lstm lstm = engine.tool(Lstm.class);
            Lstm.Summary summary = lstm.train(options, words, sources, output.claim(lstm));
            engine.services()
                    .reporter()
                    .info(String.format(
                            Locale.ROOT,
                            "Wrote %s from %s: %s, %s, perplexity %.1f on held-out sentences",
                            output.file,
                            Listing.count(summary.words(), "word"),
                            Listing.count(summary.weights(), "weight"),
                            Listing.count(summary.epochs(), "epoch"),
                            summary.heldOutPerplexity()));
        }

        private void estimateNgram(Engine engine, Optional<Vocabulary> words) {
            NgramPlan plan = new NgramPlan(order, smoothing(), minimumCounts, words, pruning.threshold);
            Ngrams.Size size = engine.tool(Ngrams.class).estimate(plan, sources, output.claim());
            engine.services()
                    .reporter()
                    .info("Wrote " + output.file + " from " + Listing.count(size.words(), "word") + ": " + sizes(size));
        }

        private Smoothing smoothing() {
            return switch (smoothing) {
                case "kneser-ney" -> Smoothing.KNESER_NEY;
                case "witten-bell" -> Smoothing.WITTEN_BELL;
                default -> throw UsageException.unknown("smoothing", smoothing, List.of("kneser-ney", "witten-bell"));
            };
        }
    }

    @Command(name = "mix", description = "Interpolate n-grams into one, with weights that are given or fitted on text.")
    static final class Mix extends EngineCommand {
        @Option(
                names = "--dev",
                paramLabel = "TEXT_OR_CORPUS",
                description = "Fit the weights on this text, which none of the models was trained on.")
        private List<Path> dev = new ArrayList<>();

        @Option(
                names = "--weights",
                paramLabel = "W",
                split = ",",
                description = "A weight for each model, as in 0.7,0.3.")
        private List<Double> weights = new ArrayList<>();

        @Mixin
        LanguageFlag language;

        @Mixin
        private ArpaOutput output;

        @Parameters(paramLabel = "LM.arpa", arity = "2..*", description = "The models, of any orders and vocabularies.")
        private List<Path> models;

        @Override
        void run(Engine engine, PrintWriter out) {
            if (dev.isEmpty() == weights.isEmpty()) {
                throw new UsageException("Give either --dev, to fit the weights, or --weights.");
            }
            Ngrams ngrams = engine.tool(Ngrams.class);
            List<Double> shares;
            String remark = "";
            if (dev.isEmpty()) {
                shares = MixtureWeights.normalised(weights, models.size(), "model");
                ngrams.mix(models, shares, output.claim());
            } else {
                Ngrams.Mix mix = ngrams.mixForText(models, dev, output.claim());
                shares = mix.weights();
                remark = String.format(
                        Locale.ROOT,
                        ", whose perplexity on %s is %.2f",
                        Listing.of(dev),
                        mix.perplexity().value());
            }
            for (int model = 0; model < shares.size(); model++) {
                out.println(String.format(Locale.ROOT, "%.4f  %s", shares.get(model), models.get(model)));
            }
            engine.services().reporter().info("Wrote " + output.file + remark);
        }
    }

    @Command(
            name = "convert",
            description = "Write an n-gram, such as a Sphinx binary trie, in ARPA format, perhaps pruned.")
    static final class Convert extends EngineCommand {
        @Mixin
        private Pruning pruning;

        @Mixin
        private ArpaOutput output;

        @Parameters(paramLabel = "LM", description = "The language model.")
        private Path lm;

        @Override
        void run(Engine engine, PrintWriter out) {
            Ngrams.Size size = engine.tool(Ngrams.class).prune(lm, pruning.threshold, output.claim());
            engine.services().reporter().info("Wrote " + output.file + ": " + sizes(size));
        }
    }

    @Command(name = "eval", description = "Measure a language model's perplexity on some text.")
    static final class Eval extends EngineCommand {
        @Mixin
        LanguageFlag language;

        @Option(names = "--mix", paramLabel = "LM.arpa", description = "Interpolate the LSTM with this n-gram.")
        private @Nullable Path ngram;

        @Option(names = "--share", paramLabel = "W", description = "The LSTM's share of that mixture. Default: 0.5.")
        private @Nullable Double share;

        @Parameters(index = "0", paramLabel = "LM", description = "An n-gram or an LSTM.")
        private Path lm;

        @Parameters(index = "1..*", paramLabel = "TEXT_OR_CORPUS", arity = "1..*", description = TEXT_HELP)
        private List<Path> sources;

        @Override
        void run(Engine engine, PrintWriter out) {
            Perplexity perplexity = measure(engine);
            TextTable table = new TextTable()
                    .add("Perplexity", perplexity.value())
                    .add("Sentences", perplexity.sentences())
                    .add("Words", perplexity.words())
                    .add("Unknown words, left out", perplexity.unknownWords());
            if (perplexity.unknownWords() > 0) {
                perplexity.withUnknown().ifPresent(value -> table.add("Perplexity with them as <unk>", value));
            }
            if (perplexity.impossibleWords() > 0) {
                table.add("Impossible words, left out", perplexity.impossibleWords());
            }
            table.add("Log10 probability", perplexity.logProbability() / Math.log(10))
                    .print(out);
        }

        private Perplexity measure(Engine engine) {
            boolean isLstm = engine.services().has(ToolExtension.class, Lstm.NAME)
                    && engine.tool(Lstm.class).isModel(lm);
            if (ngram == null && share != null) {
                throw new UsageException("--share needs --mix, which names the n-gram.");
            }
            if (ngram == null) {
                return isLstm
                        ? engine.tool(Lstm.class).evaluate(lm, sources)
                        : engine.tool(Ngrams.class).evaluate(lm, sources);
            }
            if (!isLstm) {
                throw new UsageException(
                        "--mix is for an LSTM, and " + lm + " is none. 'syrinx lm mix' joins n-grams.");
            }
            return engine.tool(Lstm.class).evaluateMixed(lm, ngram, Objects.requireNonNullElse(share, 0.5), sources);
        }
    }
}
