package dev.syrinx.bench.runner;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Spec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The comparisons on tied triphones that each contender trains for itself. */
final class Triphones {
    private static final List<Double> BEAM_FACTORS = List.of(1.0, 0.7, 0.85, 1.15);
    private static final int POCKETSPHINX_BEAM = 80;

    private Triphones() {}

    static List<Trial> training(Workspace workspace) {
        return training(workspace, workspace.libriSpeech, Contender.KALDI, new KaldiRecipe(workspace)::train);
    }

    static List<Trial> an4Training(Workspace workspace) {
        return training(workspace, workspace.an4, Contender.SPHINXTRAIN, new Sphinx(workspace)::train);
    }

    private static List<Trial> training(Workspace workspace, Dataset dataset, Contender peer, Trial.Measurement peers) {
        String work = "Train on " + dataset.title;
        List<Trial> trials = new ArrayList<>();
        workspace.builds().forEach(build -> trials.add(Trial.of(work, build.contender, () -> build.train(dataset))));
        trials.add(Trial.of(work, peer, peers).onlyOnce());
        return trials;
    }

    static List<Trial> decoding(Workspace workspace) {
        Dataset dataset = workspace.libriSpeech;
        KaldiRecipe kaldi = new KaldiRecipe(workspace);
        String decode = "Decode with the bigram, writing lattices";
        String rescore = "Rescore with the trigram";
        List<Trial> trials = new ArrayList<>();
        for (Build build : workspace.builds()) {
            trials.add(Trial.of(
                    decode,
                    build.contender,
                    () -> workspace.withOracle(
                            build.decodeToLattices(dataset, build.model(dataset)),
                            dataset.corpus("test"),
                            build.file("lattices"))));
        }
        trials.add(Trial.of("Build the graph", Contender.KALDI, kaldi::graph).onlyOnce());
        trials.add(Trial.of(decode, Contender.KALDI, kaldi::decode).onlyOnce());
        for (Build build : workspace.builds()) {
            trials.add(Trial.of(rescore, build.contender, () -> build.rescore(dataset)));
        }
        trials.add(Trial.of(rescore, Contender.KALDI, kaldi::rescore).onlyOnce());
        return trials;
    }

    static List<Trial> an4(Workspace workspace) {
        Dataset an4 = workspace.an4;
        Sphinx sphinx = new Sphinx(workspace);
        String work = "Decode AN4";
        List<Trial> trials = new ArrayList<>();
        workspace
                .builds()
                .forEach(build ->
                        trials.add(Trial.of(work, build.contender, () -> build.decode(an4, build.model(an4)))));
        trials.add(Trial.of(work, Contender.POCKETSPHINX, () -> sphinx.pocketSphinx(POCKETSPHINX_BEAM))
                .needing(Contender.SPHINXTRAIN));
        trials.add(Trial.of(work, Contender.SPHINX4, sphinx::sphinx4)
                .needing(Contender.SPHINXTRAIN)
                .onlyOnce());
        for (Build build : workspace.builds()) {
            trials.add(Trial.of(
                    "Decode one short file",
                    build.contender,
                    () -> build.command("decode", "--model", build.model(an4), "--lm", an4.ngram(2))
                            .with(
                                    "--out",
                                    Workspace.cleared(build.file("out.hyp")),
                                    Dataset.fileOf(an4.utterances("test").get(0)))
                            .measure()));
        }
        return trials;
    }

    static List<Trial> scaling(Workspace workspace) {
        Dataset an4 = workspace.an4;
        Build build = workspace.current;
        return Stream.of(1, 10)
                .map(count ->
                        Trial.of("Train on AN4", Contender.SYRINX, count == 1 ? "one copy" : count + " copies", () -> {
                            Path corpus = an4.corpus(
                                    "train-" + count, copies(workspace.sampled(an4.utterances("train"), 25), count));
                            return build.training(an4, corpus, build.file("copies.model"))
                                    .heap("512m")
                                    .measure();
                        }))
                .toList();
    }

    /** Each copy has speakers of its own. */
    private static List<Utterance> copies(List<Utterance> utterances, int count) {
        return IntStream.range(0, count)
                .boxed()
                .flatMap(copy -> utterances.stream()
                        .map(each -> new Utterance(
                                copy + "-" + each.id(),
                                each.source(),
                                each.span(),
                                Optional.of(copy + "-" + each.speakerKey()),
                                each.words())))
                .toList();
    }

    static List<Trial> hms(Workspace workspace) {
        Dataset dataset = workspace.libriSpeech;
        Build build = workspace.current;
        List<Trial> trials = new ArrayList<>();
        trials.add(Trial.of(
                        "Train from tied triphones",
                        Contender.SYRINX,
                        "HMS",
                        () -> build.train(dataset, "hms", "--from", build.model(dataset), "--units", "hms"))
                .onlyOnce());
        trials.add(Trial.of(
                "Decode",
                Contender.SYRINX,
                "tied triphones",
                () -> build.decodeToLattices(dataset, build.model(dataset))));
        trials.add(Trial.of(
                "Decode", Contender.SYRINX, "HMS", () -> build.decodeToLattices(dataset, build.file("hms.model"))));
        trials.add(Trial.of(
                "Decode",
                Contender.SYRINX,
                "HMS, beams × 1.15",
                () -> build.decodeToLattices(dataset, build.file("hms.model"), build.beams(1.15))));
        return trials;
    }

    static List<Trial> beams(Workspace workspace) {
        Dataset an4 = workspace.an4;
        Dataset libriSpeech = workspace.libriSpeech;
        List<Trial> trials = new ArrayList<>();
        for (double factor : BEAM_FACTORS) {
            String setting = "beams × " + factor;
            for (Build build : workspace.builds()) {
                trials.add(Trial.of(
                        an4.title,
                        build.contender,
                        setting,
                        () -> build.decode(an4, build.model(an4), build.beams(factor))));
                trials.add(Trial.of(
                        libriSpeech.title,
                        build.contender,
                        setting,
                        () -> build.decodeToLattices(libriSpeech, build.model(libriSpeech), build.beams(factor))));
            }
        }
        for (int exponent : List.of(30, 40, 60, POCKETSPHINX_BEAM, 120)) {
            trials.add(Trial.of(
                            an4.title,
                            Contender.POCKETSPHINX,
                            "beam 1e-" + exponent,
                            () -> new Sphinx(workspace).pocketSphinx(exponent))
                    .needing(Contender.SPHINXTRAIN));
        }
        return trials;
    }

    /** Kaldi's lattices of the test set, from a binary archive to another. */
    static List<Trial> kaldiLattices(Workspace workspace) {
        Dataset dataset = workspace.libriSpeech;
        KaldiRecipe kaldi = new KaldiRecipe(workspace);
        Path lattices = workspace.data.resolve("reference/kaldi/librispeech/lat.1.gz");
        Path words = lattices.resolveSibling("words.txt");
        String work = "Rescore with the trigram";
        return List.of(
                Trial.of(
                        work,
                        Contender.SYRINX,
                        "ARPA files in the cache",
                        () -> rescoreArchive(workspace, lattices, dataset.ngram(3), dataset.ngram(2))),
                Trial.of(work, Contender.SYRINX, "`G.fst` and `G.carpa`", () -> {
                            Path folder = kaldi.compileNgrams(workspace.scratch("kaldi-lattices"), words);
                            return rescoreArchive(
                                    workspace, lattices, folder.resolve("G.carpa"), folder.resolve("G.fst"));
                        })
                        .needing(Contender.KALDI),
                Trial.of(
                        work,
                        Contender.KALDI,
                        () -> kaldi.rescore(
                                kaldi.compileNgrams(workspace.scratch("kaldi-lattices"), words), lattices, words)));
    }

    private static Figures rescoreArchive(Workspace workspace, Path lattices, Path lm, Path old) throws IOException {
        Build build = workspace.current;
        List<Object> command = List.of(
                "rescore",
                "--words",
                lattices.resolveSibling("words.txt"),
                "--lm-scale",
                KaldiRecipe.LM_SCALE,
                "--word-penalty",
                -KaldiRecipe.LM_SCALE * KaldiRecipe.WORD_PENALTY,
                "--with",
                Spec.named("ngram").with("lm", lm).with("old", old));
        return build.recognise(
                workspace.libriSpeech.corpus("test"),
                command,
                lattices,
                "--lattices",
                Workspace.cleared(build.file("rescored.gz")),
                "--lattice-format",
                "kaldi:binary=true",
                lattices);
    }
}
