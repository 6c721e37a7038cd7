package dev.syrinx.plugins.lattice;

import dev.syrinx.api.extension.Options;
import dev.syrinx.api.format.LatticeWriter;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.fst.LatticeArchive;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Writes the entries of an archive of compact lattices, as text or as {@link LatticeArchive} reads them. Thread-safe.
 */
final class KaldiOutput implements LatticeWriter.Output {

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

        out.write((lattice.id() + " ").getBytes(StandardCharsets.UTF_8));
        out.write(KaldiBinaryEntry.of(lattice.id(), arcs, finalState(arcs)));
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
            checkOwnLabels(lattice);
            return lattice.words();
        }
        List<String> labels = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (String word : lattice.words()) {
            Integer label = table.get(word);
            if (label == null) {
                missing.add(word);
            } else {
                labels.add(label.toString());
            }
        }
        if (!missing.isEmpty()) {
            throw new SyrinxException(conventions.table().get() + " lacks words of the lattice '" + lattice.id() + "': "
                    + Listing.of(missing) + ". Add them to it.");
        }
        return labels;
    }

    private void checkOwnLabels(Lattice lattice) {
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
    }

    private void warnOnce(String warning) {
        if (warned.add(warning)) {
            reporter.warn(warning);
        }
    }
}
