package dev.syrinx.bench.runner;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.bench.Sphinx4Decoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** SphinxTrain on AN4, and the two decoders that read its model. They are Debian's, but for Sphinx4. */
record Sphinx(Workspace workspace) {
    static final Path ENGLISH = Path.of("/usr/share/pocketsphinx/model/en-us");

    private static final String MODEL = "model_parameters/an4.cd_cont_200";
    private static final Pattern HYPOTHESIS = Pattern.compile("(.*)\\((\\S+) \\S+\\)");

    /** Debian's own {@code sphinxtrain run} trains nothing, so its stages are called directly. */
    private static final String STAGES = """
            for stage in 000.comp_feat/slave_feat 00.verify/verify_all 20.ci_hmm/slave_convg \\
                30.cd_hmm_untied/slave_convg 40.buildtrees/slave.treebuilder 45.prunetree/slave.state-tying \\
                50.cd_hmm_tied/slave_convg; do perl "$0/$stage.pl" >&2; done; test -f "$1/means"
            """;

    Figures train() throws IOException {
        Dataset an4 = workspace.an4;
        Path folder = Workspace.cleared(folder());
        Path etc = Files.createDirectories(folder.resolve("etc"));
        List<Utterance> train = an4.utterances("train");
        an4.wavFiles("train");
        Files.write(
                etc.resolve("an4_train.fileids"),
                train.stream().map(Utterance::id).toList());
        Files.write(etc.resolve("an4_test.fileids"), List.of());
        Files.write(
                etc.resolve("an4_train.transcription"),
                train.stream()
                        .map(each ->
                                "<s> " + String.join(" ", each.words().orElseThrow()) + " </s> (" + each.id() + ")")
                        .toList());
        Files.copy(an4.lexicon, etc.resolve("an4.dic"));
        Files.write(etc.resolve("an4.filler"), List.of("<s> SIL", "</s> SIL", "<sil> SIL"));
        Stream<String> phones =
                workspace.syrinx.readLexicon(an4.lexicon).entries().stream().flatMap(entry -> entry.phones().stream());
        Files.write(
                etc.resolve("an4.phone"),
                Stream.concat(phones, Stream.of("SIL")).distinct().sorted().toList());
        Files.copy(installed("feat.params"), etc.resolve("feat.params"));
        Files.writeString(
                etc.resolve("sphinx_train.cfg"),
                Files.readString(installed("sphinx_train.cfg"))
                        .replace("___DB_NAME___", "an4")
                        .replace("___BASE_DIR___", folder.toString())
                        .replace(
                                "___SPHINXTRAIN_BIN_DIR___",
                                String.valueOf(installed("bw").getParent()))
                        .replace(
                                "___SPHINXTRAIN_DIR___",
                                String.valueOf(installed("scripts").getParent())));
        Files.createSymbolicLink(folder.resolve("wav"), an4.wavFolder());
        return new Command("sh", "-ec", STAGES, installed("scripts"), MODEL)
                .variable("PERL_USE_UNSAFE_INC", 1)
                .in(folder)
                .measure();
    }

    /** PocketSphinx on AN4, with the weights of SphinxTrain's own decoding and a beam of 10 to the minus so many. */
    Figures pocketSphinx(int exponent) throws IOException {
        Dataset an4 = workspace.an4;
        return pocketSphinx(
                an4,
                "-hmm",
                model(),
                "-dict",
                an4.lexicon,
                "-lm",
                an4.ngram(2),
                "-lw",
                10,
                "-wip",
                0.2,
                "-beam",
                "1e-" + exponent,
                "-wbeam",
                "1e-" + exponent / 2);
    }

    Figures pocketSphinx(Dataset dataset, Object... options) throws IOException {
        Path folder = workspace.scratch("pocketsphinx");
        dataset.wavFiles("test");
        Path ids = Files.write(
                folder.resolve("ids"),
                dataset.utterances("test").stream().map(Utterance::id).toList());
        Path matches = Workspace.cleared(folder.resolve("matches"));
        Figures usage = new Command("pocketsphinx_batch", "-adcin", "yes", "-adchdr", 44, "-cepext", ".wav")
                .with("-cepdir", dataset.wavFolder(), "-ctl", ids, "-hyp", matches)
                .with(options)
                .measure();
        Path hypotheses = Files.writeString(
                folder.resolve("out.hyp"),
                HYPOTHESIS.matcher(Files.readString(matches)).replaceAll("$2 $1"));
        return usage.with(Figure.WER, workspace.wer(dataset.corpus("test"), hypotheses));
    }

    Figures sphinx4() throws IOException {
        Dataset an4 = workspace.an4;
        Path folder = workspace.scratch("sphinx4");
        Path hypotheses = folder.resolve("out.hyp");
        Figures usage = Command.java(Sphinx4Decoding.class)
                .with(model(), an4.lexicon, an4.ngram(2), an4.wavFiles("test"))
                .in(folder)
                .to(hypotheses)
                .measure();
        return usage.with(Figure.WER, workspace.wer(an4.corpus("test"), hypotheses));
    }

    private Path model() throws IOException {
        Workspace.made(folder().resolve(MODEL).resolve("means"), means -> train());
        return folder().resolve(MODEL);
    }

    private Path folder() throws IOException {
        return workspace.kept("sphinxtrain");
    }

    private static Path installed(String name) throws IOException {
        return new Command("dpkg", "--listfiles", "sphinxtrain")
                .output()
                .lines()
                .map(Path::of)
                .filter(path -> path.endsWith(name))
                .findFirst()
                .orElseThrow(() -> new IOException("The package sphinxtrain has no " + name));
    }
}
