package dev.syrinx.bench.runner;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The comparisons of the networks that Syrinx trains. */
final class Networks {
    /** The default shape of {@code tdnn} for the LibriSpeech slice, which both contenders are told. */
    private static final int WIDTH = 384;

    private static final int LAYERS = 4;
    private static final int BOTTLENECK = 96;
    private static final int BATCH_FRAMES = 4 * 768;
    private static final int PYTORCH_STEPS = 200;

    private Networks() {}

    static List<Trial> hybrid(Workspace workspace) {
        return Stream.of("triphone-tree", "tdnn")
                .flatMap(units -> system(workspace, units))
                .toList();
    }

    static List<Trial> adaptedHybrid(Workspace workspace) {
        return Stream.of("sat", "sat+tdnn")
                .flatMap(units -> system(workspace, units))
                .toList();
    }

    static List<Trial> an4(Workspace workspace) {
        Dataset an4 = workspace.an4;
        Build build = workspace.current;
        return Stream.of("triphone-tree", "tdnn")
                .flatMap(units -> Stream.of(
                        trial("Train on AN4", units, () -> train(build, an4, units)),
                        trial("Decode AN4", units, () -> build.decode(an4, model(build, an4, units)))))
                .toList();
    }

    /** The lattices are those of tied triphones. */
    static List<Trial> lstm(Workspace workspace) {
        Dataset dataset = workspace.libriSpeech;
        Build build = workspace.current;
        String perplexity = "Predict the dev set";
        String rescore = "Rescore the test lattices";
        return List.of(
                Trial.of("Train", Contender.SYRINX, "LSTM", () -> trainLstm(build, dataset)),
                Trial.of(perplexity, Contender.SYRINX, "trigram", () -> perplexity(build, dataset, dataset.ngram(3))),
                Trial.of(perplexity, Contender.SYRINX, "LSTM", () -> perplexity(build, dataset, build.file("lstm"))),
                Trial.of(
                        perplexity,
                        Contender.SYRINX,
                        "both",
                        () -> perplexity(build, dataset, "--mix", dataset.ngram(3), build.file("lstm"))),
                Trial.of(rescore, Contender.SYRINX, "trigram", () -> {
                    build.decodeToLattices(dataset, build.model(dataset));
                    return build.rescore(dataset);
                }),
                Trial.of(
                        rescore,
                        Contender.SYRINX,
                        "both",
                        () -> build.rescore(
                                dataset, "--with", Spec.named("lstm").with("lm", build.file("lstm")))));
    }

    static List<Trial> besidePyTorch(Workspace workspace) {
        Dataset dataset = workspace.libriSpeech;
        Build build = workspace.current;
        String work = "Train by cross-entropy, frames a CPU-second";
        return List.of(
                Trial.of(work, Contender.SYRINX, () -> {
                    // The difference leaves out the features and the alignment.
                    double seconds = cpuSeconds(build, dataset, 4) - cpuSeconds(build, dataset, 1);
                    double frames = dataset.utterances("train").stream()
                            .mapToDouble(each ->
                                    100 * workspace.syrinx.readAudio(each).endSeconds())
                            .sum();
                    return Figures.of(Figure.RATE, 3 * Math.floor(frames / BATCH_FRAMES) * BATCH_FRAMES / seconds);
                }),
                Trial.of(work, Contender.PYTORCH, () -> {
                    Model model = workspace.syrinx.readModel(build.model(dataset));
                    String rate = new Command("python3", workspace.checkout.resolve("bench/tdnn.py"))
                            .with(model.dimension(), model.states(), WIDTH, LAYERS, BOTTLENECK, PYTORCH_STEPS)
                            .output();
                    return Figures.of(Figure.RATE, Double.parseDouble(rate));
                }));
    }

    static Figures trainLstm(Build build, Dataset dataset) throws IOException {
        return build.command("lm", "train", "--kind", "lstm")
                .with("--lexicon", dataset.lexicon, "--out", build.file("lstm"), dataset.lmText())
                .measure();
    }

    private static double cpuSeconds(Build build, Dataset dataset, int epochs) throws IOException {
        Spec units = Spec.parse("tdnn:criterion=cross-entropy,optimiser=adamw,warp=0")
                .with("width", WIDTH)
                .with("layers", LAYERS)
                .with("bottleneck", BOTTLENECK)
                .with("epochs", epochs);
        return build.train(dataset, "timed", "--from", build.model(dataset), "--units", units)
                .get(Figure.CPU_SECONDS);
    }

    private static Stream<Trial> system(Workspace workspace, String units) {
        Dataset dataset = workspace.libriSpeech;
        Build build = workspace.current;
        return Stream.of(
                trial("Train from audio", units, () -> train(build, dataset, units)),
                trial(
                        "Decode with the bigram, writing lattices",
                        units,
                        () -> build.decodeToLattices(dataset, model(build, dataset, units))),
                trial("Rescore with the trigram", units, () -> build.rescore(dataset)));
    }

    private static Figures train(Build build, Dataset dataset, String units) throws IOException {
        return build.train(dataset, dataset.name + "-" + units, "--lexicon", dataset.lexicon, "--units", units);
    }

    /** Trains it unless an earlier trial of this run has. */
    static Path model(Build build, Dataset dataset, String units) throws IOException {
        return Workspace.made(build.file(dataset.name + "-" + units + ".model"), file -> train(build, dataset, units));
    }

    private static Figures perplexity(Build build, Dataset dataset, Object... models) throws IOException {
        String table = build.command("lm", "eval")
                .with(models)
                .with(dataset.corpus("dev"))
                .output();
        return Figures.of(
                Figure.PERPLEXITY,
                Double.parseDouble(table.lines().findFirst().orElseThrow().replaceAll("[^\\d.]", "")));
    }

    private static Trial trial(String work, String units, Trial.Measurement measurement) {
        return Trial.of(work, Contender.SYRINX, "`" + units + "`", measurement);
    }
}
