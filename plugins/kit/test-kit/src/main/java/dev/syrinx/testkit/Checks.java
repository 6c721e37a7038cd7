package dev.syrinx.testkit;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeOperations;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.signal.TimeSpan;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;

/** Assertions that several contracts share. */
final class Checks {
    private static final int THREADS = 4;
    private static final double SLACK_SECONDS = 1e-6;

    private Checks() {}

    /**
     * Asserts that both functions give equal results, though the second gets the inputs in reverse order. The results
     * must implement {@code equals}.
     */
    static <T> void repeatable(List<T> inputs, Function<T, Object> first, Function<T, Object> second) {
        List<Object> expected = inputs.stream().map(first).toList();
        for (int index = inputs.size() - 1; index >= 0; index--) {
            Assertions.assertTrue(
                    expected.get(index).equals(second.apply(inputs.get(index))), "The same input gave two results");
        }
    }

    /** Asserts that the results are unchanged when several threads work at once, each starting at a different input. */
    static <T> void threadSafe(List<T> inputs, Function<T, Object> work) throws InterruptedException {
        List<Object> expected = inputs.stream().map(work).toList();
        CyclicBarrier together = new CyclicBarrier(THREADS);
        List<Callable<Boolean>> jobs = IntStream.range(0, THREADS)
                .<Callable<Boolean>>mapToObj(thread -> () -> {
                    together.await();
                    return IntStream.range(thread, thread + 2 * inputs.size())
                            .map(step -> step % inputs.size())
                            .allMatch(index -> expected.get(index).equals(work.apply(inputs.get(index))));
                })
                .toList();
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            for (Future<Boolean> same : pool.invokeAll(jobs)) {
                Assertions.assertTrue(
                        same.get(), "A result changed when other threads were at work. Keep no state between calls");
            }
        } catch (ExecutionException e) {
            throw new AssertionError(
                    "It failed when other threads were at work. Keep no state between calls", e.getCause());
        } finally {
            pool.shutdown();
        }
    }

    /** Asserts that each word begins no earlier than the previous one ends, and that all end within {@code seconds}. */
    static void timesRise(List<Transcript.Word> words, double seconds) {
        double reached = 0;
        for (Transcript.Word word : words) {
            TimeSpan time = word.time().orElseThrow(() -> new AssertionError("'" + word.text() + "' has no time"));
            Assertions.assertTrue(
                    time.startSeconds() >= reached - SLACK_SECONDS && time.endSeconds() <= seconds + SLACK_SECONDS,
                    "'" + word.text() + "' at " + time + " is out of order, or outside the " + seconds + " s of audio");
            reached = time.endSeconds();
        }
    }

    /** Asserts that over half of some training utterances are recognised without an error. */
    static void findsMostWords(DecodingPlan plan, Model model, Workbench bench) {
        Corpus known = Corpus.of(bench.training().utterances().subList(0, 8));
        List<Transcript> heard = bench.syrinx().decode(plan, model, known).transcripts();
        long right = IntStream.range(0, heard.size())
                .filter(index -> heard.get(index)
                        .texts()
                        .equals(known.transcripts().get(index).texts()))
                .count();
        Assertions.assertTrue(
                2 * right > heard.size(), "It got " + right + " of " + heard.size() + " training utterances right");
    }

    /** Returns the whole content of a lattice as a value that can be compared. */
    static Object contentOf(Lattice lattice) {
        List<Object> content = new ArrayList<>(List.of(lattice.id(), lattice.columns(), lattice.weights()));
        for (int arc = 0; arc < lattice.arcs(); arc++) {
            int word = lattice.word(arc);
            content.addAll(List.of(lattice.source(arc), lattice.target(arc), lattice.seconds(lattice.target(arc))));
            content.add(word == Lattice.NO_WORD ? "" : lattice.words().get(word));
            for (int column = 0; column < lattice.columns().size(); column++) {
                content.add(lattice.score(arc, column));
            }
        }
        return content;
    }

    static void survivesRoundTrip(Lattice lattice, Workbench bench) {
        LatticeOperations operations = bench.syrinx().services().lattices();
        Lattice read = bench.savedAndLoaded(lattice);
        Assertions.assertEquals(
                operations.bestPath(lattice).score(lattice.weights()),
                operations.bestPath(read).score(read.weights()),
                0.01,
                "The best path has another score when the lattice is read back");
    }
}
