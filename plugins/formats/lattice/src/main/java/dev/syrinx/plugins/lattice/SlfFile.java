package dev.syrinx.plugins.lattice;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.report.SyrinxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * A graph in HTK's Standard Lattice Format, as its file has it: it may have loops, dead ends and words on nodes or
 * links. Nodes keep their numbers, and links are numbered in the order of their lines. Immutable.
 */
public final class SlfFile {
    private final Path file;
    private final SlfHeader header;
    private final List<Node> nodes;
    private final int[] sources;
    private final int[] targets;
    private final List<SlfWord> linkWords;
    private final Map<String, double[]> scores;
    private final Map<Integer, int[]> alignments;

    /**
     * One node.
     *
     * @param seconds NaN if it has no time
     */
    public record Node(double seconds, SlfWord word) {}

    /** What the links carry: a word each, scores by field, and for some the frames. */
    record LinkValues(List<SlfWord> words, Map<String, double[]> scores, Map<Integer, int[]> alignments) {}

    SlfFile(Path file, SlfHeader header, List<Node> nodes, int[] sources, int[] targets, LinkValues values) {
        this.file = file;
        this.header = header;
        this.nodes = nodes;
        this.sources = sources;
        this.targets = targets;
        linkWords = values.words;
        scores = values.scores;
        alignments = values.alignments;
    }

    /** Whether a file that begins with these lines is in this format. */
    public static boolean recognises(List<String> firstLines) {
        return firstLines.stream()
                .filter(line -> !line.startsWith("#"))
                .takeWhile(line -> line.matches("(?s)\\w+=.*"))
                .flatMap(line -> TextReader.fields(line).stream())
                .anyMatch(field -> field.matches("(N|NODES|I|J)=\\d+|(VERSION|SUBLAT)=.+"));
    }

    /** Passes each graph of a file to the sink; there is at least one. */
    public static void read(TextReader text, Consumer<SlfFile> sink) {
        SlfParser.parse(text, sink);
    }

    public SlfHeader header() {
        return header;
    }

    public int nodes() {
        return nodes.size();
    }

    public Node node(int node) {
        return nodes.get(node);
    }

    public int links() {
        return sources.length;
    }

    public int source(int link) {
        return sources[link];
    }

    public int target(int link) {
        return targets[link];
    }

    /** The label on the link itself. */
    public SlfWord linkWord(int link) {
        return linkWords.get(link);
    }

    /** The label that a path gains over a link, by HTK's rule: the link's own, or else that of its target. */
    public SlfWord word(int link) {
        return linkWord(link).text().isEmpty() ? node(target(link)).word() : linkWord(link);
    }

    /** The score fields that some link has, in the order a, l, r, n, x1, x2 and so on. */
    public List<String> scoreFields() {
        return List.copyOf(scores.keySet());
    }

    /** Each link's score in one field, as a natural log: 0 if it has none, minus infinity if it is impossible. */
    public IntToDoubleFunction scores(String field) {
        double[] values = scores.get(field);
        return values == null ? link -> 0 : link -> values[link];
    }

    /** The node that the header names, or else the likeliest of those that no link enters. */
    public int start() {
        return named("start").orElseGet(() -> SlfEnds.start(this));
    }

    /** The node that the header names, or else those that no link leaves and that are not just dead ends. */
    public int[] ends() {
        OptionalInt named = named("end");
        return named.isPresent() ? new int[] {named.getAsInt()} : SlfEnds.ends(this);
    }

    Optional<int[]> alignment(int link) {
        return Optional.ofNullable(alignments.get(link));
    }

    Links adjacency() {
        return new Links(nodes(), sources, targets);
    }

    SyrinxException error(String message) {
        return new SyrinxException(file + ": " + message);
    }

    private OptionalInt named(String field) {
        int node = (int) header.number(field, -1);
        if (node >= nodes()) {
            throw error(field + "=" + node + " names a node that is not there. Correct the header.");
        }
        return node < 0 ? OptionalInt.empty() : OptionalInt.of(node);
    }
}
