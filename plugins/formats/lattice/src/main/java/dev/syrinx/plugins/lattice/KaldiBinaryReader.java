package dev.syrinx.plugins.lattice;

import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.format.LatticeReader;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.report.SyrinxException;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads the entries of a binary archive. Each is a key, a space, and a vector FST as OpenFst writes it: a header, and
 * for each state its final weight and its arcs. Numbers are little-endian. For one thread.
 */
final class KaldiBinaryReader {
    /** What an FST begins with, and then its type. */
    static final String MAGIC = "\u00d6\u00fd\u00b2~\6\0\0\0vector";

    static final String COMPACT = "compactlattice44";
    static final int VERSION = 2;

    private static final String PLAIN = "lattice4";
    private static final Pattern FIRST_ENTRY = Pattern.compile("[^\\s\\x00]+ " + Pattern.quote(MAGIC));
    private static final int LONGEST_NAME = 1000;

    /** Over eleven hours on one arc. */
    private static final int MOST_FRAMES = 4_000_000;

    private final Path file;
    private final InputStream in;
    private final ByteBuffer buffer =
            ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    private final KaldiConventions conventions;
    private final Map<String, String> words;

    /** The place in the file of the buffer's first byte. */
    private long offset;

    private String key = "";

    /** Takes a stream that has been read up to {@code offset}. */
    KaldiBinaryReader(Path file, InputStream in, long offset, KaldiConventions conventions, Map<String, String> words) {
        this.file = file;
        this.in = in;
        this.offset = offset;
        this.conventions = conventions;
        this.words = words;
    }

    static boolean recognises(byte[] head) {
        return FIRST_ENTRY
                .matcher(new String(head, StandardCharsets.ISO_8859_1))
                .lookingAt();
    }

    /** Reads all entries. Damage ends the reading, since nothing marks where the next entry begins. */
    void readAll(LatticeReader.Sink sink) {
        while (fill(1)) {
            ByteArrayOutputStream name = new ByteArrayOutputStream();
            for (byte next = need(1).get(); next != ' '; next = need(1).get()) {
                if ((next >= 0 && next < ' ') || name.size() == LONGEST_NAME) {
                    throw fault("is followed by something that is no key");
                }
                name.write(next);
            }
            readEntry(name.toString(StandardCharsets.UTF_8), sink);
        }
    }

    /** Reads the FST that comes next. */
    void readEntry(String id, LatticeReader.Sink sink) {
        key = id;
        String type = text(MAGIC.length()).equals(MAGIC) ? text(count(need(4).getInt(), LONGEST_NAME)) : "";
        boolean compact = type.equals(COMPACT);
        if (!compact && !type.equals(PLAIN)) {
            throw fault("is no lattice of single-precision costs");
        }
        if (need(40).getInt() != VERSION || buffer.getInt() != 0) {
            throw fault("has another version or symbol tables, which Kaldi does not write");
        }
        buffer.getLong();
        long start = buffer.getLong();
        int states = count(buffer.getLong(), KaldiGraph.END - 2);
        buffer.getLong();
        KaldiGraph graph = new KaldiGraph(id, conventions, words);
        Set<String> unknown = new LinkedHashSet<>();
        for (int state = 0; state < states; state++) {
            readState(state, states, compact, graph, unknown);
        }
        int first = start < 0 ? -1 : count(start, states - 1);
        if (first < 0 || !graph.hasFinalState() || !unknown.isEmpty()) {
            sink.skip(new Skipped(
                    id,
                    file + ": "
                            + (unknown.isEmpty()
                                    ? "the lattice '" + id + "' is empty."
                                    : graph.unknown(unknown.iterator().next()))));
            return;
        }
        Lattice lattice;
        try {
            lattice = graph.build(first, file);
        } catch (SyrinxException e) {
            sink.skip(new Skipped(id, String.valueOf(e.getMessage())));
            return;
        }
        sink.accept(lattice);
    }

    private void readState(int state, int states, boolean compact, KaldiGraph graph, Set<String> unknown) {
        float graphCost = cost();
        float acousticCost = cost();
        int[] frames = compact ? frames() : new int[0];
        if (Math.max(graphCost, acousticCost) < Decimals.LIMIT) {
            graph.add(state, KaldiGraph.END, KaldiGraph.EPSILON, graphCost, acousticCost, frames, compact);
        }
        for (int left = count(need(8).getLong(), Integer.MAX_VALUE); left > 0; left--) {
            int input = count(need(8).getInt(), Integer.MAX_VALUE);
            String label = Integer.toString(count(buffer.getInt(), Integer.MAX_VALUE));
            graphCost = cost();
            acousticCost = cost();
            frames = compact ? frames() : input == 0 ? new int[0] : new int[] {input};
            int target = count(need(4).getInt(), states - 1);
            if (!graph.knows(label)) {
                unknown.add(label);
            } else if (Math.max(graphCost, acousticCost) < Decimals.LIMIT) {
                graph.add(state, target, label, graphCost, acousticCost, frames, compact);
            }
        }
    }

    private float cost() {
        float cost = need(4).getFloat();
        if (!(cost > -Decimals.LIMIT)) {
            throw fault("has the cost " + cost);
        }
        return cost;
    }

    private int[] frames() {
        int[] frames = new int[count(need(4).getInt(), MOST_FRAMES)];
        for (int frame = 0; frame < frames.length; frame++) {
            frames[frame] = count(need(4).getInt(), Integer.MAX_VALUE);
        }
        return frames;
    }

    private String text(int length) {
        byte[] bytes = new byte[length];
        need(length).get(bytes);
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private int count(long value, int most) {
        if (value < 0 || value > most) {
            throw fault("has " + value + " where a number from 0 to " + most + " belongs");
        }
        return (int) value;
    }

    private ByteBuffer need(int bytes) {
        if (buffer.remaining() < bytes && !fill(bytes)) {
            buffer.position(buffer.limit());
            throw fault("is cut short");
        }
        return buffer;
    }

    private boolean fill(int bytes) {
        while (buffer.remaining() < bytes) {
            offset += buffer.position();
            buffer.compact();
            int read;
            try {
                read = in.read(buffer.array(), buffer.position(), buffer.remaining());
            } catch (IOException e) {
                throw fault("cannot be read (" + (e instanceof EOFException ? "the file is cut short" : e.getMessage())
                        + ")");
            }
            buffer.position(buffer.position() + Math.max(0, read)).flip();
            if (read < 0) {
                return false;
            }
        }
        return true;
    }

    private SyrinxException fault(String what) {
        return new SyrinxException(file + ": the lattice '" + key + "' " + what + ", at byte "
                + (offset + buffer.position()) + ". Copy the file again.");
    }
}
