package dev.syrinx.api.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.corpus.AudioSource;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.signal.TimeSpan;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PartitioningTest {
    @Test
    void runsKeepTheOrderAndNoneIsEmptyOrFarTooHeavy() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            List<Double> items = random.doubles(1 + random.nextInt(40))
                    .map(x -> x * x * x)
                    .boxed()
                    .toList();
            int count = 1 + random.nextInt(items.size());
            List<List<Double>> runs = Partitioning.of(items, x -> x, count);
            assertThat(runs).hasSize(count).noneMatch(List::isEmpty);
            assertThat(runs.stream().flatMap(List::stream)).isEqualTo(items);
            assertThat(runs).allMatch(run -> sum(run) <= sum(items) / count + 2 * Collections.max(items));
        }
    }

    @Test
    void withTooFewItemsTheLastRunsAreEmpty() {
        assertThat(Partitioning.of(List.of("a", "b"), item -> 0, 3))
                .containsExactly(List.of("a"), List.of("b"), List.of());
    }

    @Test
    void speakersStayWholeAndAreWeighedByTheirLength() {
        Corpus corpus = Corpus.of(List.of(
                said("1", "x", 30), said("2", "y", 1), said("3", "z", 1), said("4", "x", 30), said("5", "w", 50)));
        assertThat(Partitioning.bySpeaker(corpus, u -> u.span().seconds(), 2))
                .map(part -> part.utterances().stream().map(Utterance::id).toList())
                .containsExactly(List.of("1", "4"), List.of("2", "3", "5"));
    }

    @Test
    void theNamesOfShardsSortInTheirOrder() {
        assertThat(IntStream.rangeClosed(1, 12).mapToObj(number -> new Shard(number, 12).suffix()))
                .isSorted()
                .startsWith(".01-of-12");
    }

    private static Utterance said(String id, String speaker, double seconds) {
        return new Utterance(
                id, new AudioSource.Command(""), new TimeSpan(0, seconds), Optional.of(speaker), Optional.empty());
    }

    private static double sum(List<Double> items) {
        return items.stream().mapToDouble(x -> x).sum();
    }
}
