package dev.syrinx.plugins.lattice;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.report.Listing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Collects the lines of one SLF graph. It allocates for the lines that it reads, not for the sizes that the header
 * claims.
 */
final class SlfParser {
    /** How many of the fields x1, x2 and so on are read. */
    static final int MAX_EXTRA_FIELDS = 99;

    private static final String SCORE_LETTERS = "alrn";

    private final TextReader text;
    private final SlfLine line;
    private final SlfHeader header = new SlfHeader();
    private final Map<String, SlfWord> labels = new HashMap<>();
    private final IntStream.Builder nodeNumbers = IntStream.builder();
    private final List<SlfFile.Node> nodes = new ArrayList<>();
    private final IntStream.Builder sources = IntStream.builder();
    private final IntStream.Builder targets = IntStream.builder();
    private final List<SlfWord> linkWords = new ArrayList<>();
    /** By field, then by link. Each row grows only as far as links have that field. */
    private final double[][] scores = new double[SCORE_LETTERS.length() + MAX_EXTRA_FIELDS][0];

    private final Map<Integer, int[]> alignments = new HashMap<>();

    private boolean begun;
    private boolean inBody;
    private int claimedNodes;
    private int claimedLinks;
    private double logOfBase;
    private double timeScale;

    private SlfParser(TextReader text) {
        this.text = text;
        line = new SlfLine(text);
    }

    static void parse(TextReader text, Consumer<SlfFile> sink) {
        SlfParser parser = new SlfParser(text);
        boolean any = false;
        for (String next = text.nextLine(); next != null; next = text.nextLine()) {
            if (parser.isComplete() && !next.startsWith("I=") && !next.startsWith("J=")) {
                sink.accept(parser.finish());
                parser = new SlfParser(text);
                any = true;
            }
            parser.accept(next);
        }
        if (parser.begun || !any) {
            sink.accept(parser.finish());
        }
    }

    private boolean isComplete() {
        return inBody && nodes.size() == claimedNodes && linkWords.size() == claimedLinks;
    }

    private void accept(String next) {
        if (inBody && next.startsWith(SlfWriter.FRAMES)) {
            int[] frames = KaldiLattice.transitionIds(next, SlfWriter.FRAMES.length());
            if (IntStream.of(frames).allMatch(frame -> frame >= 0)) {
                alignments.put(linkWords.size(), frames);
            }
        } else if (next.startsWith("#")) {
            header.comment(next, line);
        } else if (!next.equals(".")) {
            begun = true;
            line.reset(next);
            line.next();
            switch (line.letter()) {
                case 'I' -> node();
                case 'J' -> link();
                default -> {
                    if (inBody) {
                        throw text.error("a node (I=) or a link (J=) must come here. " + counts());
                    }
                    header.add(line, text);
                }
            }
        }
    }

    private void enterBody() {
        if (inBody) {
            return;
        }
        inBody = true;
        claimedNodes = (int) header.number("N", -1);
        claimedLinks = (int) header.number("L", -1);
        if (claimedNodes < 1 || claimedLinks < 0) {
            throw text.error("the sizes are missing. Put N=nodes L=links before the first node, or check the path.");
        }
        logOfBase = Math.log(header.number("base", Math.E));
        timeScale = header.number("tscale", 1);
    }

    private void node() {
        enterBody();
        nodeNumbers.add(line.index(claimedNodes));
        double seconds = Double.NaN;
        SlfWord word = SlfWord.ABSENT;
        while (line.next()) {
            switch (line.letter()) {
                case 't' -> seconds = timeScale * line.number();
                case 'W' -> word = label();
                case 'L' -> throw SlfHeader.subLattice(line, text);
                default -> {}
            }
        }
        nodes.add(new SlfFile.Node(seconds >= 0 ? seconds : Double.NaN, word));
    }

    private void link() {
        enterBody();
        int source = -1;
        int target = -1;
        SlfWord word = SlfWord.ABSENT;
        while (line.next()) {
            char letter = line.letter();
            switch (letter) {
                case 'S' -> source = line.index(claimedNodes);
                case 'E' -> target = line.index(claimedNodes);
                case 'W' -> word = label();
                case 'a', 'l', 'r', 'n' -> score(SCORE_LETTERS.indexOf(letter));
                default -> {
                    int extra = line.extraNumber();
                    if (extra >= 1 && extra <= MAX_EXTRA_FIELDS) {
                        score(SCORE_LETTERS.length() + extra - 1);
                    }
                }
            }
        }
        if (source < 0 || target < 0) {
            throw text.error("a link needs both S= and E=. If the file is cut short, copy or write it again.");
        }
        sources.add(source);
        targets.add(target);
        linkWords.add(word);
    }

    private SlfWord label() {
        return labels.computeIfAbsent(line.value(), header.isFromPocketSphinx() ? SlfWord::of : SlfWord::decode);
    }

    private void score(int field) {
        int link = linkWords.size();
        if (link >= scores[field].length) {
            scores[field] = Arrays.copyOf(scores[field], 2 * link + 16);
        }
        double value = line.number();
        if (Double.isInfinite(logOfBase)) {
            if (value < 0) {
                throw text.error(
                        "with base=0 a score is a probability, which " + line.value() + " is not. Correct the base.");
            }
            scores[field][link] = Math.log(value);
        } else {
            scores[field][link] = Double.isInfinite(value) ? value : value * logOfBase;
        }
    }

    private SlfFile finish() {
        enterBody();
        if (!isComplete()) {
            throw text.error("the lattice is not whole. " + counts());
        }
        SlfFile.Node[] ordered = new SlfFile.Node[claimedNodes];
        int[] numbers = nodeNumbers.build().toArray();
        for (int i = 0; i < numbers.length; i++) {
            if (ordered[numbers[i]] != null) {
                throw text.error("two nodes have the number I=" + numbers[i] + ". Give each its own.");
            }
            ordered[numbers[i]] = nodes.get(i);
        }
        Map<String, double[]> present = new LinkedHashMap<>();
        for (int field = 0; field < scores.length; field++) {
            int extra = field - SCORE_LETTERS.length() + 1;
            if (scores[field].length > 0) {
                present.put(
                        extra > 0 ? "x" + extra : SCORE_LETTERS.substring(field, field + 1),
                        Arrays.copyOf(scores[field], claimedLinks));
            }
        }
        return new SlfFile(
                text.file(),
                header,
                Arrays.asList(ordered),
                sources.build().toArray(),
                targets.build().toArray(),
                new SlfFile.LinkValues(linkWords, present, alignments));
    }

    private String counts() {
        return "The header gives N=" + claimedNodes + " L=" + claimedLinks + ", but there are "
                + Listing.count(nodes.size(), "node") + " and " + Listing.count(linkWords.size(), "link")
                + ". Correct the sizes, or copy the file again.";
    }
}
