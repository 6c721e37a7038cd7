package dev.syrinx.plugins.lstm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.lexicon.Vocabulary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    @TempDir
    Path folder;

    @Test
    void theBlocksHoldEachSentenceOnceAndALongOneIsCut() {
        List<Integer> lengths =
                new Random(0).ints(3000, 1, 60).boxed().collect(Collectors.toCollection(ArrayList::new));
        try (TextFile text = new TextFile(folder, Optional.empty())) {
            lengths.forEach(length -> text.add(Collections.nCopies(length, "w" + length)));
            text.add(List.of("<s>", "</s>"));
            text.add(Collections.nCopies(300, "long"));
            lengths.addAll(List.of(127, 127, 46));

            assertThat(text.finish()).containsEntry("long", 300L);
            assertThat(IntStream.range(0, text.blocks())
                            .mapToObj(text::read)
                            .flatMap(List::stream)
                            .map(ids -> ids.length - 2))
                    .containsExactlyElementsOf(lengths);
        }
    }

    @Test
    void aLexiconGivesTheWords() {
        try (TextFile text = new TextFile(folder, Optional.of(new Vocabulary(List.of("ONE", "TWO", "<UNK>"))))) {
            text.add(List.of("one", "zebra", "<UNK>"));
            assertThat(text.finish()).isEqualTo(Map.of("</s>", 2L, "<unk>", 2L, "ONE", 1L, "TWO", 0L));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 20, 21, 173, 9001})
    void anEpochTakesEveryBlockThatIsNotHeldOut(int blocks) {
        TextObjective.Split split = TextObjective.Split.of(blocks);
        int[] heldOut = IntStream.range(0, split.heldOutShards())
                .flatMap(split::heldOutShard)
                .toArray();
        for (int epoch : List.of(0, 1)) {
            IntStream training =
                    IntStream.range(0, split.trainingShards()).flatMap(shard -> split.trainingShard(epoch, shard));
            assertThat(IntStream.concat(training.distinct(), IntStream.of(heldOut))
                            .sorted()
                            .toArray())
                    .isEqualTo(IntStream.range(0, blocks).toArray());
        }
    }
}
