package dev.syrinx.plugins.lstm;

import dev.syrinx.plugins.network.training.Objective;
import dev.syrinx.plugins.network.training.Propagation;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The cross-entropy of a text's words. Each epoch takes the blocks in another order, except those that are held out.
 */
final class TextObjective implements Objective {
    private static final int SHARD_BLOCKS = 8;

    private final TextFile text;
    private final Split split;
    private final int[] wordsByNumber;
    private final Tokens tokens;
    private final Layers layers;

    /** Of so many blocks, at least two, the first of each {@code period} is held out. */
    record Split(int blocks, int period) {
        private static final int MOST_HELD_OUT = 200;
        private static final int USUAL_PERIOD = 20;

        static Split of(int blocks) {
            return new Split(blocks, Math.max(USUAL_PERIOD, blocks / MOST_HELD_OUT));
        }

        int heldOut() {
            return (blocks + period - 1) / period;
        }

        int training() {
            return blocks - heldOut();
        }

        int heldOutShards() {
            return (heldOut() + SHARD_BLOCKS - 1) / SHARD_BLOCKS;
        }

        int trainingShards() {
            return (training() + SHARD_BLOCKS - 1) / SHARD_BLOCKS;
        }

        /** Steps of a length that has no factor in common with the number of blocks visit each once. */
        IntStream trainingShard(int epoch, int shard) {
            int count = training();
            long step = new SplittableRandom(epoch)
                    .longs(count / 4, count + 1L)
                    .filter(length -> BigInteger.valueOf(length)
                                    .gcd(BigInteger.valueOf(count))
                                    .intValue()
                            == 1)
                    .findFirst()
                    .orElseThrow();
            return IntStream.range(shard * SHARD_BLOCKS, (shard + 1) * SHARD_BLOCKS)
                    .map(turn -> (int) ((turn * step + epoch) % count))
                    .map(index -> index + index / (period - 1) + 1);
        }

        IntStream heldOutShard(int shard) {
            return IntStream.range(shard * SHARD_BLOCKS, Math.min(heldOut(), (shard + 1) * SHARD_BLOCKS))
                    .map(index -> index * period);
        }
    }

    /** {@code wordsByNumber} gives the id among the tokens' words for each number of the text. */
    TextObjective(TextFile text, int[] wordsByNumber, Tokens tokens, Layers layers) {
        this.text = text;
        this.wordsByNumber = wordsByNumber;
        this.tokens = tokens;
        this.layers = layers;
        split = Split.of(text.blocks());
    }

    @Override
    public Loss train(int epoch, int shard, Propagation pass) {
        return run(split.trainingShard(epoch, shard), pass);
    }

    @Override
    public Loss heldOutLoss(int shard, Propagation pass) {
        return run(split.heldOutShard(shard), pass);
    }

    private Loss run(IntStream blocks, Propagation pass) {
        List<int[]> sentences =
                blocks.mapToObj(text::read).flatMap(List::stream).toList();
        if (sentences.isEmpty()) {
            Arrays.fill(pass.gradient(), 0);
            return Loss.NONE;
        }
        double shares = 0;
        for (int[] sentence : sentences) {
            for (int i = 0; i < sentence.length; i++) {
                shares += tokens.logShare(wordsByNumber[sentence[i]]);
                sentence[i] = tokens.of(wordsByNumber[sentence[i]]);
            }
        }
        return layers.run(sentences, pass).plus(new Loss(-shares, 0));
    }
}
