package dev.syrinx.plugins.tree;

import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.lm.LanguageModel;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Builds LM look-ahead tables on demand, and caches them in two generations. When the young one is full it becomes the
 * old one, so only the tables that were not used in a whole generation are dropped. Thread-safe.
 */
final class LookAhead {
    /** A generation gets this part of the heap. */
    static final long USUAL_BYTES = Runtime.getRuntime().maxMemory() / 16;

    /** A table is stored densely if it lists more than one fork in this many, because that is smaller. */
    private static final int DENSE_DIVISOR = 6;

    private final SearchSpace space;
    private final PrefixTree tree;
    /** The forks of all pronunciations, grouped by their word in the language model. */
    private final int[] leaves;
    /** For each LM word, its first index in {@link #leaves}. A final entry marks the end. */
    private final int[] firstLeaf;

    private final long generationBytes;
    private volatile Map<Integer, LookAheadTable> young = new ConcurrentHashMap<>();
    private volatile Map<Integer, LookAheadTable> old = Map.of();
    private long youngBytes;

    /** A pool of arrays with a score for each fork, all set to negative infinity. */
    private final Queue<float[]> scratchArrays = new ConcurrentLinkedQueue<>();

    LookAhead(SearchSpace space, PrefixTree tree, long generationBytes) {
        this.generationBytes = generationBytes;
        this.space = space;
        this.tree = tree;
        List<SearchSpace.Word> words = space.words();
        leaves = new int[words.size()];
        firstLeaf = new int[space.languageModel().vocabulary().size() + 1];
        // A counting sort: each group is filled from its end.
        words.forEach(word -> firstLeaf[word.lmWord()]++);
        for (int lmWord = 1; lmWord < firstLeaf.length; lmWord++) {
            firstLeaf[lmWord] += firstLeaf[lmWord - 1];
        }
        for (int word = leaves.length - 1; word >= 0; word--) {
            leaves[--firstLeaf[words.get(word).lmWord()]] = tree.forkOf(word);
        }
    }

    LookAheadTable table(int lmState) {
        LookAheadTable table = young.get(lmState);
        if (table == null) {
            table = Objects.requireNonNullElseGet(old.get(lmState), () -> build(lmState));
            keep(lmState, table);
        }
        return table;
    }

    private synchronized void keep(int lmState, LookAheadTable table) {
        if (youngBytes + table.bytes() > generationBytes) {
            old = young;
            young = new ConcurrentHashMap<>();
            youngBytes = 0;
        }
        young.put(lmState, table);
        youngBytes += table.bytes();
    }

    private LookAheadTable build(int lmState) {
        LanguageModel lm = space.languageModel();
        int backoffState = lm.backoffState(lmState);
        LookAheadTable backoff = backoffState == LanguageModel.NONE ? null : table(backoffState);
        float[] best = Objects.requireNonNullElseGet(scratchArrays.poll(), this::newScratchArray);
        IntArrayList listed = new IntArrayList();
        lm.forEachSuccessor(lmState, (lmWord, logProbability) -> {
            float score =
                    (float) (space.scaled(logProbability) + space.weights().wordPenalty());
            for (int leaf = firstLeaf[lmWord]; leaf < firstLeaf[lmWord + 1]; leaf++) {
                for (int fork = leaves[leaf];
                        fork != PrefixTree.NO_FORK && score > best[fork];
                        fork = tree.parent(fork)) {
                    if (best[fork] == Float.NEGATIVE_INFINITY) {
                        listed.add(fork);
                    }
                    best[fork] = score;
                }
            }
        });
        int dense = listed.size() * DENSE_DIVISOR > tree.forks()
                ? tree.forks()
                : space.model().lexicon().phones().size();
        float backoffScore = backoff == null ? 0 : (float) space.scaled(lm.backoffLogWeight(lmState));
        LookAheadTable table = new LookAheadTable(listed, best, dense, backoff, backoffScore);
        listed.forEach((int fork) -> best[fork] = Float.NEGATIVE_INFINITY);
        scratchArrays.add(best);
        return table;
    }

    private float[] newScratchArray() {
        float[] scratch = new float[tree.forks()];
        Arrays.fill(scratch, Float.NEGATIVE_INFINITY);
        return scratch;
    }
}
