package dev.syrinx.bench.runner;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lexicon.Lexicon;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compiles, uses and estimates 4-grams of generated words. */
record LargeNgrams(Workspace workspace) {
    private static final int WORDS = 200_000;
    private static final String LATTICE =
            "reference/pocketsphinx/librivox/sense_and_sensibility_01_austen_64kb-0870.slf";

    static List<Trial> trials(Workspace workspace) {
        LargeNgrams ngrams = new LargeNgrams(workspace);
        List<Trial> trials = new ArrayList<>();
        for (int millions : workspace.isSample() ? List.of(2) : List.of(10, 30, 100)) {
            String size = millions + " million entries";
            trials.add(Trial.of("First use, `-Xmx1g`", Contender.SYRINX, size, () -> ngrams.firstUse(millions)));
            trials.add(Trial.of("Later uses, `-Xmx256m`", Contender.SYRINX, size, () -> ngrams.rescore("256m")));
        }
        int words = workspace.isSample() ? 100_000 : 10_000_000;
        trials.add(Trial.of(
                "Estimate, `-Xmx256m`",
                Contender.SYRINX,
                String.format(Locale.ROOT, "%,d words", words),
                () -> ngrams.estimate(words)));
        return trials;
    }

    private Figures firstUse(int millions) throws IOException {
        Path cache = Workspace.cleared(file("cache"));
        writeArpa(millions);
        Figures usage = rescore("1g");
        try (Stream<Path> files = Files.walk(cache)) {
            return usage.with(
                    Figure.DISK_MEGABYTES,
                    files.mapToDouble(file -> file.toFile().length()).sum() / (1 << 20));
        }
    }

    private Figures rescore(String heap) throws IOException {
        return workspace
                .current
                .command("rescore", "--with", Spec.named("ngram").with("lm", file("lm.arpa")))
                .with("--out", Workspace.cleared(file("out.hyp")), workspace.data.resolve(LATTICE))
                .variable("SYRINX_CACHE", file("cache"))
                .heap(heap)
                .measure();
    }

    /** The words' frequencies follow Zipf's law. */
    private Figures estimate(int count) throws IOException {
        List<String> words = words();
        Random random = new Random(1);
        try (Writer text = Files.newBufferedWriter(file("text"))) {
            for (int i = 1; i <= count; i++) {
                text.write(words.get(2 + (int) Math.pow(WORDS - 2, random.nextDouble())) + (i % 20 == 0 ? "\n" : " "));
            }
        }
        return workspace
                .current
                .command("lm", "train", "--order", 4, "--out", Workspace.cleared(file("lm.arpa")), file("text"))
                .heap("256m")
                .measure();
    }

    /** A quarter are bigrams and 35% trigrams. Every prefix and suffix is listed, and neighbours share no history. */
    private void writeArpa(int millions) throws IOException {
        List<String> words = words();
        int bigrams = millions * 250_000 / WORDS;
        int trigrams = millions * 350_000 / WORDS;
        int[] perWord = {1, bigrams, trigrams, millions * 1_000_000 / WORDS - trigrams - bigrams - 1};
        Random random = new Random(1);
        try (Writer arpa = Files.newBufferedWriter(file("lm.arpa"))) {
            arpa.write("\\data\\\n");
            for (int order = 1; order <= 4; order++) {
                arpa.write("ngram " + order + "=" + perWord[order - 1] * WORDS + "\n");
            }
            for (int order = 1; order <= 4; order++) {
                arpa.write("\n\\" + order + "-grams:\n");
                for (int entry = 0; entry < perWord[order - 1] * WORDS; entry++) {
                    int word = entry % WORDS;
                    int rank = entry / WORDS;
                    int[] successors = {rank % bigrams, rank % trigrams / bigrams, rank / trigrams};
                    arpa.write((order - 6) + "." + random.nextInt(1_000_000) + "\t" + words.get(word));
                    for (int i = 0; i < order - 1; i++) {
                        word = (int) ((word * 7919L + successors[i] * 104_729L + 1) % WORDS);
                        arpa.write(" " + words.get(word));
                    }
                    arpa.write(order < 4 ? "\t-0." + random.nextInt(1_000_000) + "\n" : "\n");
                }
            }
            arpa.write("\n\\end\\\n");
        }
    }

    private List<String> words() {
        Stream<String> real = workspace.syrinx.readLexicon(workspace.libriSpeech.lexicon).entries().stream()
                .map(Lexicon.Entry::word);
        Stream<String> invented = IntStream.range(0, WORDS).mapToObj(number -> "W" + number);
        return Stream.concat(Stream.concat(Stream.of("<s>", "</s>", "<unk>"), real), invented)
                .distinct()
                .limit(WORDS)
                .toList();
    }

    private Path file(String name) throws IOException {
        return workspace.scratch("large-ngram").resolve(name);
    }
}
