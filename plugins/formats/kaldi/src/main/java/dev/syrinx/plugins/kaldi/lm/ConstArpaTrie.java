package dev.syrinx.plugins.kaldi.lm;

import dev.syrinx.api.format.NgramReader;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldi.io.MappedBytes;
import java.nio.file.Path;
import java.util.stream.IntStream;

/**
 * The tree of n-grams in a {@code G.carpa}. It is an array of ints, in which a node is known by its index. A node has a
 * log probability, a back-off weight, a count, and so many children in order of word. A child is a word and an int: an
 * even one is the bits of a leaf's log probability, and an odd one leads to a node. Nodes lie in depth-first order.
 * Thread-safe.
 */
final class ConstArpaTrie {
    static final int NONE = -1;

    private static final String SUBJECT = "the language model";
    private static final int NODE_INTS = 3;

    private final MappedBytes bytes;
    private final long origin;
    private final int size;
    private final int sentenceStart;
    private final int sentenceEnd;
    private final int unknown;
    private final int order;

    /** By word, its node. */
    private final int[] unigrams;

    /** The nodes that are too far from their parents for an offset. */
    private final int[] distant;

    ConstArpaTrie(MappedBytes bytes) {
        this.bytes = bytes;
        KaldiInput in = KaldiInput.of(bytes.from(0, SUBJECT)).expect("<ConstArpaLm>", "<LmInfo>");
        sentenceStart = in.readInt();
        sentenceEnd = in.readInt();
        unknown = in.readInt();
        order = in.readCount(NgramReader.MAX_ORDER);
        long ints = in.expect("</LmInfo>", "<LmStates>").readLong();
        origin = in.bytes().position();
        if (ints >= Integer.MAX_VALUE && ints < bytes.size() / Integer.BYTES) {
            throw new SyrinxException(file() + " is larger than the limit of 8 GB. Give its ARPA file instead.");
        }
        size = in.bytes().within(ints, Integer.MAX_VALUE - 1);
        in = new KaldiInput(bytes.from(place(size), SUBJECT), true);
        unigrams = nodes(in.expect("</LmStates>", "<LmUnigram>"));
        distant = nodes(in.expect("</LmUnigram>", "<LmOverflow>"));
        in.expect("</LmOverflow>", "</ConstArpaLm>");
        if (unigram(sentenceEnd) == NONE || unknown < NONE) {
            throw bytes.fault(SUBJECT + " lacks its end of sentence or its unknown word", origin);
        }
    }

    /** The file counts nodes from 1, and has 0 for none. */
    private int[] nodes(KaldiInput in) {
        IntStream.Builder nodes = IntStream.builder();
        for (int left = in.readCount(Integer.MAX_VALUE); left > 0; left--) {
            nodes.add(in.bytes().within(in.bytes().readLong(), size - NODE_INTS + 1) - 1);
        }
        return nodes.build().toArray();
    }

    Path file() {
        return bytes.file();
    }

    /** An index that is no node's. */
    int size() {
        return size;
    }

    int order() {
        return order;
    }

    int sentenceStart() {
        return sentenceStart;
    }

    int sentenceEnd() {
        return sentenceEnd;
    }

    int unknown() {
        return unigram(unknown) == NONE ? NONE : unknown;
    }

    /** One more than the highest word. */
    int words() {
        return unigrams.length;
    }

    int unigram(int word) {
        return word >= 0 && word < unigrams.length ? unigrams[word] : NONE;
    }

    float logProbability(int node) {
        return logAt(node);
    }

    float backoffLogWeight(int node) {
        return logAt(node + 1);
    }

    int children(int node) {
        int count = bytes.getInt(place(node + 2));
        if (count < 0 || count > (size - node - NODE_INTS) / 2) {
            throw damage(node + 2);
        }
        return count;
    }

    int childWord(int node, int child) {
        int word = bytes.getInt(place(entry(node, child)));
        if (word < 0 || word >= unigrams.length) {
            throw damage(entry(node, child));
        }
        return word;
    }

    /** Which child of a node has a word, or {@link #NONE}. */
    int find(int node, int word) {
        int low = 0;
        int high = children(node) - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int found = childWord(node, middle);
            if (found == word) {
                return middle;
            }
            low = found < word ? middle + 1 : low;
            high = found < word ? high : middle - 1;
        }
        return NONE;
    }

    /** The node of a child, or {@link #NONE} for a leaf. */
    int childNode(int node, int child) {
        int link = bytes.getInt(place(entry(node, child) + 1));
        if (link % 2 == 0) {
            return NONE;
        }
        int offset = link / 2;
        long target = offset > 0 ? (long) node + offset : -offset < distant.length ? distant[-offset] : NONE;
        if (target <= node || target > size - NODE_INTS) {
            throw damage(entry(node, child) + 1);
        }
        return (int) target;
    }

    float childLogProbability(int node, int child) {
        int own = childNode(node, child);
        return logAt(own == NONE ? entry(node, child) + 1 : own);
    }

    SyrinxException damage(int index) {
        return bytes.fault(SUBJECT + " is damaged", place(index));
    }

    private float logAt(int index) {
        float value = bytes.getFloat(place(index));
        if (!(value < Float.POSITIVE_INFINITY)) {
            throw damage(index);
        }
        return value;
    }

    private static int entry(int node, int child) {
        return node + NODE_INTS + 2 * child;
    }

    private long place(int index) {
        return origin + (long) index * Integer.BYTES;
    }
}
