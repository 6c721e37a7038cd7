package dev.syrinx.bench.runner;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Runs the stages of {@code bench/kaldi-recipe} on the LibriSpeech slice, with Syrinx's own n-grams. */
record KaldiRecipe(Workspace workspace) {
    /** The weights for best paths that make the fewest errors on the dev set. The penalty is a cost of the graph. */
    static final int LM_SCALE = 13;

    static final double WORD_PENALTY = 0.5;

    Figures train() throws IOException {
        Dataset dataset = workspace.libriSpeech;
        Workspace.cleared(folder());
        new KaldiLang(workspace.syrinx.readLexicon(dataset.lexicon)).write(folder(), dataset.utterances("train"));
        return stage(folder(), "train", corpus("train")).measure();
    }

    Figures graph() throws IOException {
        Workspace.made(folder().resolve("final.mdl"), model -> train());
        compileNgrams(folder(), folder().resolve("words.txt"));
        return stage(folder(), "graph").measure();
    }

    Figures decode() throws IOException {
        Workspace.made(folder().resolve("HCLG.fst"), graph -> graph());
        Path lattices = Workspace.cleared(folder().resolve("lattices.gz"));
        Path words = folder().resolve("words.txt");
        Figures figures = withErrors(stage(folder(), "decode", corpus("test")).measure(), lattices, words);
        return workspace.withOracle(figures, workspace.libriSpeech.corpus("test"), "--words", words, lattices);
    }

    /** Rescores the lattices that {@link #decode} wrote. */
    Figures rescore() throws IOException {
        return rescore(folder(), folder().resolve("lattices.gz"), folder().resolve("words.txt"));
    }

    /** Rescores any lattices, with the n-grams that have been compiled into a folder. */
    Figures rescore(Path folder, Path lattices, Path words) throws IOException {
        return withErrors(stage(folder, "rescore", lattices).measure(), folder.resolve("rescored.gz"), words);
    }

    /** Makes {@code G.fst} of the bigram and {@code G.carpa} of the trigram. */
    Path compileNgrams(Path folder, Path words) throws IOException {
        Dataset dataset = workspace.libriSpeech;
        Workspace.made(
                folder.resolve("G.carpa"),
                file -> stage(folder, "lms", words, dataset.ngram(2), dataset.ngram(3))
                        .run());
        return folder;
    }

    /** Adds the errors of Kaldi's own best paths. */
    private Figures withErrors(Figures usage, Path lattices, Path words) throws IOException {
        Map<String, String> spellings = Files.readAllLines(words).stream()
                .map(line -> line.split(" "))
                .collect(Collectors.toMap(symbol -> symbol[1], symbol -> symbol[0]));
        String penalised = "ark:gunzip -c | lattice-add-penalty --word-ins-penalty=" + WORD_PENALTY + " ark:- ark:- |";
        List<Transcript> best = new Command("lattice-best-path", "--lm-scale=" + LM_SCALE, penalised, "ark,t:-")
                .from(lattices)
                .output()
                .lines()
                .map(line -> List.of(line.split(" ")))
                .map(fields -> Transcript.untimed(
                        fields.get(0),
                        fields.stream().skip(1).map(spellings::get).toList()))
                .toList();
        return usage.with(Figure.WER, workspace.wer(workspace.libriSpeech.corpus("test"), best));
    }

    private Path corpus(String set) throws IOException {
        Path corpus = workspace.libriSpeech.wavCorpus(set);
        Files.write(
                corpus.resolve("spk2utt"),
                workspace.syrinx.readCorpus(corpus).bySpeaker().stream()
                        .map(speaker -> speaker.stream()
                                .map(Utterance::id)
                                .collect(Collectors.joining(" ", speaker.get(0).speakerKey() + " ", "")))
                        .toList());
        return corpus;
    }

    private Command stage(Path folder, Object... words) {
        return new Command(workspace.checkout.resolve("bench/kaldi-recipe"))
                .with(words)
                .in(folder);
    }

    private Path folder() throws IOException {
        return workspace.kept("kaldi");
    }
}
