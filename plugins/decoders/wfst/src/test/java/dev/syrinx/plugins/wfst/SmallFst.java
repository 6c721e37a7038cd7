package dev.syrinx.plugins.wfst;

import dev.syrinx.plugins.kaldi.fst.FstHeader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A transducer that a test builds, and writes as OpenFst would. Its start is state 0. */
final class SmallFst {
    record Arc(int from, int input, int output, float cost, int to) {}

    final List<Arc> arcs = new ArrayList<>();
    final float[] finalCosts;

    SmallFst(int states) {
        finalCosts = new float[states];
        Arrays.fill(finalCosts, Float.POSITIVE_INFINITY);
    }

    List<Arc> leaving(int state) {
        return arcs.stream()
                .filter(arc -> arc.from == state)
                .sorted(Comparator.comparingInt(Arc::input))
                .toList();
    }

    Path writeConst(Path file) throws IOException {
        return write(file, putConst(buffer()));
    }

    /** With, for each state, the words that can come next, and {@code finalLabel} if the end can. */
    Path writeLookAhead(Path file, int finalLabel) throws IOException {
        ByteBuffer out = putConst(header(buffer(), "olabel_lookahead", 1).putInt(446_681_434));
        out.putInt(0x0001_0001).put((byte) 0).putInt(finalLabel).putLong(finalCosts.length);
        for (int state = 0; state < finalCosts.length; state++) {
            BitSet labels = new BitSet();
            collect(state, new BitSet(), labels, finalLabel);
            out.putLong(labels.stream().filter(label -> !labels.get(label - 1)).count());
            for (int from = labels.nextSetBit(0); from >= 0; from = labels.nextSetBit(labels.nextClearBit(from))) {
                out.putInt(from).putInt(labels.nextClearBit(from));
            }
            out.putInt(labels.cardinality());
        }
        return write(file, out);
    }

    private void collect(int state, BitSet seen, BitSet labels, int finalLabel) {
        if (!seen.get(state)) {
            seen.set(state);
            if (finalCosts[state] < Float.POSITIVE_INFINITY) {
                labels.set(finalLabel);
            }
            for (Arc arc : leaving(state)) {
                if (arc.output == 0) {
                    collect(arc.to, seen, labels, finalLabel);
                } else {
                    labels.set(arc.output);
                }
            }
        }
    }

    private ByteBuffer putConst(ByteBuffer out) {
        header(out, "const", 2);
        for (int state = 0, first = 0;
                state < finalCosts.length;
                first += leaving(state++).size()) {
            out.putFloat(finalCosts[state]).putInt(first).putInt(leaving(state).size());
            out.putInt((int) leaving(state).stream()
                            .filter(arc -> arc.input == 0)
                            .count())
                    .putInt(0);
        }
        for (int state = 0; state < finalCosts.length; state++) {
            leaving(state)
                    .forEach(arc -> out.putInt(arc.input)
                            .putInt(arc.output)
                            .putFloat(arc.cost)
                            .putInt(arc.to));
        }
        return out;
    }

    private ByteBuffer header(ByteBuffer out, String type, int version) {
        out.putInt(FstHeader.MAGIC);
        Stream.of(type, "standard")
                .forEach(name -> out.putInt(name.length()).put(name.getBytes(StandardCharsets.US_ASCII)));
        return out.putInt(version)
                .putInt(0)
                .putLong(0)
                .putLong(0)
                .putLong(finalCosts.length)
                .putLong(arcs.size());
    }

    private static ByteBuffer buffer() {
        return ByteBuffer.allocate(1 << 14).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static Path write(Path file, ByteBuffer bytes) throws IOException {
        return Files.write(file, Arrays.copyOf(bytes.array(), bytes.position()));
    }
}
