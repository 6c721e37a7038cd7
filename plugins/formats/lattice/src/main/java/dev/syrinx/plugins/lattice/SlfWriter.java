package dev.syrinx.plugins.lattice;

import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.LatticeWriter;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.plugins.text.HtkStrings;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pf4j.Extension;

/**
 * Writes the Standard Lattice Format with words on nodes. HTK needs all links into a node to have one word, so a node
 * that ends several gets a copy for each, joined to it by a link without scores. Those links come last, and a comment
 * says where they begin, so that reading gives the same lattice again.
 */
@Extension
public final class SlfWriter implements LatticeWriter {
    static final String FIRST_JOIN = "first-joining-link";

    /** Begins a comment with the alignment of the link that follows. */
    static final String FRAMES = "#frames ";

    @Override
    public String name() {
        return "slf";
    }

    @Override
    public String summary() {
        return "HTK's Standard Lattice Format, with every column of scores.";
    }

    @Override
    public String fileExtension() {
        return "slf";
    }

    @Override
    public boolean holdsMany() {
        return false;
    }

    @Override
    public Output create(Options options, Services services) {
        return SlfWriter::write;
    }

    private static void write(Lattice lattice, Writer out) throws IOException {
        WordNodes nodes = new WordNodes(lattice);
        List<SlfScore> scores = SlfScore.assign(lattice.columns());
        Lines lines = new Lines(out);
        header(lattice, nodes, scores, lines);
        String[] words = lattice.words().stream().map(SlfWord::encode).toArray(String[]::new);
        for (int node = 0; node < nodes.size(); node++) {
            lines.add("I=").add(node);
            if (lattice.hasTimes()) {
                lines.add(" t=").add(lattice.seconds(nodes.original(node)));
            }
            lines.add(" W=")
                    .add(nodes.word(node) == Lattice.NO_WORD ? "!NULL" : words[nodes.word(node)])
                    .endLine();
        }
        String[] fields =
                scores.stream().map(score -> " " + score.field() + "=").toArray(String[]::new);
        for (int arc = 0; arc < lattice.arcs(); arc++) {
            int[] frames = lattice.alignment(arc);
            for (int frame = 0; frame < frames.length; frame++) {
                lines.add(frame == 0 ? FRAMES : "_").add(frames[frame]);
            }
            if (frames.length > 0) {
                lines.endLine();
            }
            link(arc, nodes.exit(lattice.source(arc)), nodes.target(arc), lines);
            for (int column = 0; column < fields.length; column++) {
                lines.add(fields[column]).add(lattice.score(arc, column));
            }
            lines.endLine();
        }
        String zeros = Arrays.stream(fields).map(field -> field + "0").collect(Collectors.joining());
        int link = lattice.arcs();
        for (int node = 0; node < nodes.size(); node++) {
            int exit = nodes.exit(nodes.original(node));
            if (exit != node) {
                link(link++, node, exit, lines).add(zeros).endLine();
            }
        }
        lines.flush();
    }

    private static void header(Lattice lattice, WordNodes nodes, List<SlfScore> scores, Lines lines)
            throws IOException {
        String id = lattice.id();
        boolean plain = !SlfLattice.isPath(id)
                && SlfWord.encode(id).equals(id)
                && Names.joined(id).equals(id);
        lines.add("VERSION=1.0").endLine();
        lines.add("UTTERANCE=").add(plain ? id : HtkStrings.quote(id)).endLine();
        lines.add(SlfHeader.NOTE);
        scores.forEach(score -> lines.add(score.field() + "=" + score.column() + " "));
        lines.add(FIRST_JOIN + "=").add(lattice.arcs()).endLine();
        Stream.concat(SlfScore.STANDARD.stream(), scores.stream())
                .distinct()
                .forEach(score -> lines.add(score.scaleField() + "=")
                        .add(lattice.weights().scale(score.column()))
                        .add(" "));
        lines.add("wdpenalty=").add(lattice.weights().wordPenalty()).endLine();
        lines.add("start=0 end=").add(nodes.size() - 1).endLine();
        lines.add("N=")
                .add(nodes.size())
                .add(" L=")
                .add(lattice.arcs() + nodes.size() - lattice.nodes())
                .endLine();
    }

    private static Lines link(int number, int source, int target, Lines lines) {
        return lines.add("J=").add(number).add(" S=").add(source).add(" E=").add(target);
    }
}
