package dev.syrinx.plugins.lattice;

import dev.syrinx.api.extension.Options;
import dev.syrinx.api.format.LatticeWriter;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.fst.FstHeader;
import dev.syrinx.plugins.kaldi.fst.LatticeArchive;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Writes the entries of an archive of compact lattices, as text or as {@link LatticeArchive} reads them. Thread-safe.
 */
final class KaldiOutput implements LatticeWriter.Output {
    /** OpenFst's bits for "expanded" and "mutable". It works out the other properties when it needs them. */
    private static final long PROPERTIES = 3;

    private final KaldiConventions conventions;
    private final boolean scaleGiven;
    private final boolean binary;
    private final Reporter reporter;
    private final Map<String, Integer> table;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    KaldiOutput(Options options, boolean binary, Reporter reporter) {
        conventions = KaldiConventions.forWriting(options);
        scaleGiven = KaldiConventions.givesScale(options);
        this.binary = binary;
        this.reporter = reporter;
        table = conventions.readWords(reporter).map(SymbolTable::labels).orElse(Map.of());
    }

    @Override
    public boolean isBinary() {
        return binary;
    }

    @Override
    public void write(Lattice lattice, Writer out) throws IOException {
        if (binary) {
            throw new IllegalStateException("A binary archive is no text");
        }
        Lines lines = new Lines(out);
        lines.add(lattice.id()).add(" ").endLine();
        List<KaldiArc> arcs = arcs(lattice);
        for (KaldiArc arc : arcs) {
            lines.add(arc.from())
                    .add("\t")
                    .add(arc.to())
                    .add("\t")
                    .add(arc.label())
                    .add("\t");
            lines.add(arc.graphCost()).add(",").add(arc.acousticCost()).add(",");
            for (int frame = 0; frame < arc.transitionIds().limit(); frame++) {
                lines.add(frame == 0 ? "" : "_").add(arc.transitionIds().get(frame));
            }
            lines.endLine();
        }
        lines.add(finalState(arcs)).add("\n").endLine();
        lines.flush();
    }

    @Override
    public void writeBytes(Lattice lattice, OutputStream out) throws IOException {
        if (!binary) {
            LatticeWriter.Output.super.writeBytes(lattice, out);
            return;
        }
        List<KaldiArc> arcs = arcs(lattice);
        int end = finalState(arcs);
        // An arc without a word into the end was a final weight. As an arc it would make the lattice non-deterministic.
        Map<Integer, KaldiArc> finals = new HashMap<>();
        List<KaldiArc> inner = new ArrayList<>();
        for (KaldiArc arc : arcs) {
            boolean isFinal = arc.to() == end
                    && arc.label().equals(KaldiGraph.EPSILON)
                    && finals.putIfAbsent(arc.from(), arc) == null;
            inner.addAll(isFinal ? List.of() : List.of(arc));
        }
        int states = inner.stream().anyMatch(arc -> arc.to() == end) ? end + 1 : end;
        long size = 128
                + 20L * states
                + arcs.stream()
                        .mapToLong(arc -> 24 + 4L * arc.transitionIds().limit())
                        .sum();
        if (size >= Integer.MAX_VALUE) {
            throw new SyrinxException("The lattice '" + lattice.id() + "' would take over 2 GB. Prune it first.");
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) size).order(ByteOrder.LITTLE_ENDIAN);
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
        for (int state = 0, next = 0; state < states; state++) {
            int first = next;
            while (next < inner.size() && inner.get(next).from() == state) {
                next++;
            }
            double cost = state == end ? 0 : Double.POSITIVE_INFINITY;
            putWeight(
                    finals.getOrDefault(
                            state, new KaldiArc(state, end, KaldiGraph.EPSILON, cost, cost, IntBuffer.allocate(0))),
                    bytes);
            bytes.putLong(next - first);
            for (KaldiArc arc : inner.subList(first, next)) {
                int label = Decimals.index(arc.label());
                putWeight(arc, bytes.putInt(label).putInt(label));
                bytes.putInt(arc.to());
            }
        }
        out.write((lattice.id() + " ").getBytes(StandardCharsets.UTF_8));
        out.write(bytes.array(), 0, bytes.position());
    }

    private static void putWeight(KaldiArc arc, ByteBuffer bytes) {
        int frames = arc.transitionIds().limit();
        // Adding zero turns a negative zero into the plain one.
        bytes.putFloat((float) arc.graphCost() + 0f)
                .putFloat((float) arc.acousticCost() + 0f)
                .putInt(frames);
        bytes.asIntBuffer().put(arc.transitionIds());
        bytes.position(bytes.position() + Integer.BYTES * frames);
    }

    private static int finalState(List<KaldiArc> arcs) {
        return arcs.get(arcs.size() - 1).from() + 1;
    }

    /** Kaldi's own lattices keep their graph costs unscaled, so that a recipe can go on with them. */
    private List<KaldiArc> arcs(Lattice lattice) {
        double lmScale = lattice.weights().lmScale();
        boolean unscaled = !scaleGiven && lattice.hasAlignments() && lmScale > 0 && (binary || lmScale == 1);
        if (binary && !lattice.hasAlignments()) {
            warnOnce("The lattices have no transition ids, so each frame gets the id 0. "
                    + "Kaldi's programs that need a model, such as lattice-align-words, cannot use them.");
        }
        return KaldiArc.of(
                lattice,
                labels(lattice),
                unscaled ? 1 / lmScale : conventions.acousticScale(),
                conventions.framesPerSecond());
    }

    private List<String> labels(Lattice lattice) {
        if (conventions.table().isEmpty()) {
            if (lattice.words().contains(KaldiGraph.EPSILON)) {
                throw new SyrinxException("The lattice '" + lattice.id() + "' has the word 0, which Kaldi takes for no"
                        + " word. Number the words with kaldi:words=words.txt.");
            }
            if (lattice.words().stream().anyMatch(word -> Decimals.index(word) < 0)) {
                if (binary) {
                    throw new SyrinxException("A binary archive needs numbers for words. Give kaldi:words=words.txt.");
                }
                warnOnce("The lattices are written with words for labels, and Kaldi's programs need numbers."
                        + " For those, give the format as kaldi:words=words.txt.");
            }
            return lattice.words();
        }
        List<String> missing = lattice.words().stream()
                .filter(word -> !table.containsKey(word))
                .toList();
        if (!missing.isEmpty()) {
            throw new SyrinxException(conventions.table().get() + " lacks words of the lattice '" + lattice.id() + "': "
                    + Listing.of(missing) + ". Add them to it.");
        }
        return lattice.words().stream().map(table::get).map(String::valueOf).toList();
    }

    private void warnOnce(String warning) {
        if (warned.add(warning)) {
            reporter.warn(warning);
        }
    }
}
