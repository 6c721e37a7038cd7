package dev.syrinx.plugins.lattice;

import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.fst.FstHeader;
import dev.syrinx.plugins.kaldi.fst.LatticeArchive;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Encodes a compact lattice as {@link LatticeArchive} reads it. After the header, all is ints and floats. */
final class KaldiBinaryEntry {
    /** OpenFst's bits for "expanded" and "mutable". It works out the other properties when it needs them. */
    private static final long PROPERTIES = 3;

    private static final int MOST_HEADER_BYTES = 128;

    private final int[] body;
    private int size;

    private KaldiBinaryEntry(int capacity) {
        body = new int[capacity];
    }

    /** Takes arcs in order of their source, and the one final state, which comes after all sources. */
    static byte[] of(String id, List<KaldiArc> arcs, int end) {
        long ints = 5L * (end + 1);
        for (KaldiArc arc : arcs) {
            ints += 6 + arc.transitionIds().limit();
        }
        if (ints >= (Integer.MAX_VALUE - MOST_HEADER_BYTES) / Integer.BYTES) {
            throw new SyrinxException("The lattice '" + id + "' would take over 2 GB. Prune it first.");
        }
        KaldiBinaryEntry entry = new KaldiBinaryEntry((int) ints);
        boolean entersEnd = false;
        for (int first = 0, next = 0; first < arcs.size(); first = next) {
            while (next < arcs.size()
                    && arcs.get(next).from() == arcs.get(first).from()) {
                next++;
            }
            entersEnd |= entry.putState(arcs, first, next, end);
        }
        if (entersEnd) {
            entry.putBareWeight(0).put(0).put(0);
        }
        return entry.withHeader(entersEnd ? end + 1 : end);
    }

    /**
     * Returns whether an arc leads to the end. One without a word becomes the final weight instead, since as an arc it
     * would make the lattice non-deterministic.
     */
    private boolean putState(List<KaldiArc> arcs, int from, int to, int end) {
        int last = from;
        while (last < to
                && !(arcs.get(last).to() == end && arcs.get(last).label().equals(KaldiGraph.EPSILON))) {
            last++;
        }
        (last < to ? putWeight(arcs.get(last)) : putBareWeight(Float.POSITIVE_INFINITY))
                .put(to - from - (last < to ? 1 : 0))
                .put(0);
        boolean entersEnd = false;
        for (int index = from; index < to; index++) {
            KaldiArc arc = arcs.get(index);
            if (index != last) {
                int label = Decimals.index(arc.label());
                put(label).put(label).putWeight(arc).put(arc.to());
                entersEnd |= arc.to() == end;
            }
        }
        return entersEnd;
    }

    private KaldiBinaryEntry putWeight(KaldiArc arc) {
        int frames = arc.transitionIds().limit();
        putCost(arc.graphCost()).putCost(arc.acousticCost()).put(frames);
        System.arraycopy(arc.transitionIds().array(), 0, body, size, frames);
        size += frames;
        return this;
    }

    private KaldiBinaryEntry putBareWeight(float cost) {
        return putCost(cost).putCost(cost).put(0);
    }

    /** Adding zero turns a negative zero into the plain one. */
    private KaldiBinaryEntry putCost(double cost) {
        return put(Float.floatToRawIntBits((float) cost + 0f));
    }

    private KaldiBinaryEntry put(int value) {
        body[size++] = value;
        return this;
    }

    private byte[] withHeader(int states) {
        ByteBuffer bytes =
                ByteBuffer.allocate(MOST_HEADER_BYTES + size * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(FstHeader.MAGIC);
        for (String type : List.of(LatticeArchive.TYPE, LatticeArchive.COMPACT)) {
            bytes.putInt(type.length()).put(type.getBytes(StandardCharsets.US_ASCII));
        }
        bytes.putInt(LatticeArchive.VERSION)
                .putInt(0)
                .putLong(PROPERTIES)
                .putLong(0)
                .putLong(states)
                .putLong(0);
        bytes.asIntBuffer().put(body, 0, size);
        return Arrays.copyOf(bytes.array(), bytes.position() + size * Integer.BYTES);
    }
}
