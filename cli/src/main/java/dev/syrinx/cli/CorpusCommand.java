package dev.syrinx.cli;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.CorpusReader;
import dev.syrinx.api.format.CorpusSource;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.TextTable;
import dev.syrinx.api.tool.corpus.Corpora;
import dev.syrinx.api.tool.corpus.CorpusCheck;
import dev.syrinx.api.tool.transcription.Transcription;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "corpus",
        description = "Check a corpus, get one, or transcribe one in phones.",
        subcommands = {CorpusCommand.Check.class, CorpusCommand.Get.class, CorpusCommand.Phones.class})
final class CorpusCommand {
    @Command(
            name = "check",
            description = "Read all of a corpus and list what is wrong. Exits with 1 if an utterance is unusable"
                    + " or a word is missing.")
    static final class Check extends AudioCommand {
        @Mixin
        LanguageFlag language;

        @Option(names = "--lexicon", paramLabel = "FILE", description = "Also list the words that this lexicon lacks.")
        private @Nullable Path lexicon;

        @Parameters(paramLabel = "CORPUS", description = "A corpus folder, manifest or list.")
        private Path corpus;

        @Override
        void run(Engine engine, PrintWriter out) {
            CorpusReader layout = engine.layoutOf(corpus);
            CorpusCheck check = engine.tool(Corpora.class)
                    .check(
                            engine.readCorpus(corpus),
                            Optional.ofNullable(lexicon).map(engine::readLexicon));
            List<String> rates = check.sampleRates().entrySet().stream()
                    .map(rate -> rate.getKey() + " Hz"
                            + (check.sampleRates().size() > 1 ? " (" + rate.getValue() + ")" : ""))
                    .toList();
            new TextTable()
                    .add("Layout", layout.name())
                    .add("Utterances", check.utterances())
                    .add("Speakers", check.speakers() == 0 ? "not known" : check.speakers())
                    .add("Words", check.words())
                    .add("Phone labels", check.labels())
                    .add(
                            "Audio",
                            String.format(Locale.ROOT, "%,.0f s (%.2f h)", check.seconds(), check.seconds() / 3600))
                    .add("Sample rate", rates.isEmpty() ? "none" : String.join(", ", rates))
                    .print(out);
            list("Doubtful", check.doubtful(), out);
            list(
                    "Unusable",
                    check.unusable().stream()
                            .map(skipped -> skipped.id() + ": " + skipped.reason())
                            .toList(),
                    out);
            list("Not in the lexicon", check.missingWords(), out);
            out.flush();
            if (check.utterances() == 0
                    || !check.unusable().isEmpty()
                    || !check.missingWords().isEmpty()) {
                throw new SyrinxException(corpus + " has "
                        + Listing.count(check.unusable().size(), "unusable utterance")
                        + (lexicon == null
                                ? "."
                                : " and " + Listing.count(check.missingWords().size(), "missing word") + "."));
            }
            out.println(check.doubtful().isEmpty() ? "No problems found." : "Everything can be used.");
        }

        private static void list(String heading, List<String> lines, PrintWriter out) {
            if (!lines.isEmpty()) {
                out.println(heading + ":");
                lines.forEach(line -> out.println("  " + line));
            }
        }
    }

    @Command(
            name = "phones",
            description = "Align a corpus, and write its phones: references and LM text for 'decode --phones'.")
    static final class Phones extends SpeechCommand {
        @Option(
                names = "--model",
                paramLabel = "MODEL",
                required = true,
                description = "Chooses among the pronunciations in its lexicon.")
        private Path model;

        @Option(names = "--out", paramLabel = "FILE", required = true, description = Transcripts.HYP_HELP)
        private Path output;

        @Parameters(paramLabel = "CORPUS", description = "A corpus folder, manifest or list.")
        private Path corpus;

        @Mixin
        private Overwrite overwrite;

        @Override
        void run(Engine engine, PrintWriter out) {
            Transcripts.claim(engine, overwrite, output);
            Corpus speech = engine.readCorpus(corpus);
            engine.writeTranscripts(
                    engine.tool(Transcription.class).phonesOf(speech, engine.readModel(model)),
                    engine.channels(speech),
                    output);
        }
    }

    @Command(name = "get", description = "Download or generate a corpus, and print its folder.")
    static final class Get extends EngineCommand {
        @Option(names = "--to", paramLabel = "DIR", description = "A new folder. Default: one in the cache.")
        private @Nullable Path to;

        @Parameters(paramLabel = "NAME", description = "an4, fsdd, mini-librispeech or digits; options may follow.")
        private String name;

        @Override
        void run(Engine engine, PrintWriter out) {
            Configured<CorpusSource> source = engine.services().configure(CorpusSource.class, Spec.parse(name));
            engine.services().reporter().info(source.extension().notice());
            out.println(engine.tool(Corpora.class).obtain(source, Optional.ofNullable(to)));
        }
    }
}
