package dev.syrinx.bench;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeOperations;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.core.search.lattice.Lattices;
import dev.syrinx.testsupport.SharedData;
import dev.syrinx.testsupport.TestEngine;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** A real trigram: look-ups along held-out text, and work on one of PocketSphinx's lattices, which has 2,537 arcs. */
public class LanguageBenchmark extends Measured {
    private static final int WORDS = 2000;
    private static final int LISTED = 100;

    private final LatticeOperations operations = new Lattices();
    private LanguageModel trigram;
    private int[] words;
    private Lattice lattice;
    private Lattice rescored;

    @Setup
    public void read() {
        try (Syrinx syrinx = TestEngine.open()) {
            trigram = Speech.trigram(syrinx);
            words = syrinx.readCorpus(SharedData.resolve("corpora/librispeech/dev")).transcripts().stream()
                    .flatMap(transcript -> transcript.texts().stream())
                    .mapToInt(trigram.vocabulary()::find)
                    .filter(word -> word != Vocabulary.ABSENT)
                    .limit(WORDS)
                    .toArray();
            Path file =
                    SharedData.resolve("reference/pocketsphinx/librivox/sense_and_sensibility_01_austen_64kb-0870.slf");
            List<Lattice> read = new CopyOnWriteArrayList<>();
            syrinx.readLattices(LatticeFiles.of(file), read::add);
            lattice = read.get(0);
        }
        rescored = rescore();
    }

    @Benchmark
    @OperationsPerInvocation(WORDS)
    public int lookUp() {
        int state = trigram.startState();
        for (int i = 0; i < WORDS; i++) {
            state = Step.nextState(trigram.step(state, words[i]));
        }
        return state;
    }

    @Benchmark
    public Lattice rescore() {
        return operations.applyLanguageModel(lattice, trigram, Column.LM);
    }

    @Benchmark
    public List<Hypothesis> hundredBest() {
        return operations.nBest(rescored, LISTED);
    }
}
