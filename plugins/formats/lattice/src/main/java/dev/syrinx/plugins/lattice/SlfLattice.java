package dev.syrinx.plugins.lattice;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeBuilder;
import dev.syrinx.api.lattice.Weights;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Converts the nodes and links of an SLF file into a lattice. */
final class SlfLattice {
    /** PocketSphinx scales its LM score, which holds log 0.65 for each word, from 6.5 to 9.5 for the best path. */
    private static final Weights POCKETSPHINX = new Weights(9.5, Math.log(0.65) * 9.5 / 6.5);

    /** HTK gives the path of the file that it decoded in place of an id. */
    private static final Pattern DATA_FILE =
            Pattern.compile("(?i).*/.*\\.[a-z]\\w*|.+\\.(mfcc?|plp|fbk|fbank|fea|feat|htk|wav|sph|flac|lat)");

    /** Sphinx4's times can fall by a frame where it has merged nodes. */
    private static final double MAX_FALL_SECONDS = 0.05;

    private static final int MAX_PASSES = 8;

    private final SlfFile slf;
    private final SlfHeader header;
    private final TextReader text;
    private final int start;
    private final List<SlfScore> scores;
    private final IntToDoubleFunction[] values;

    SlfLattice(SlfFile slf, TextReader text) {
        this.slf = slf;
        this.text = text;
        header = slf.header();
        start = slf.start();
        scores = scores(slf, text);
        values = scores.stream().map(score -> slf.scores(score.field())).toArray(IntToDoubleFunction[]::new);
    }

    /** Whether words are on nodes whose times are their starts. */
    boolean isFromSphinx() {
        boolean likePocketSphinx = header.field("start").isPresent()
                && slf.node(start).word().text().equals("!SENT_START")
                && !slf.scoreFields().contains("l");
        return (header.isFromPocketSphinx() || likePocketSphinx || isFromSphinx4())
                && IntStream.range(0, slf.links())
                        .allMatch(link -> slf.linkWord(link).text().isEmpty());
    }

    /** With {@code timesAreStarts} a node's word goes on the links that leave it, and else on those that enter it. */
    Lattice build(boolean timesAreStarts) {
        LatticeBuilder builder =
                new LatticeBuilder(id(), scores.stream().map(SlfScore::column).toList(), weights());
        double[] seconds = times();
        Arrays.stream(seconds).forEach(builder::addNode);

        int[] joined = joinedNodes();
        for (int link = 0; link < slf.links(); link++) {
            int source = slf.source(link);
            if (joined[source] == source && isPossible(link)) {
                boolean fromSource = timesAreStarts && slf.linkWord(link).text().isEmpty();
                SlfWord word = fromSource ? slf.node(source).word() : slf.word(link);
                int arc = builder.addArc(source, joined[slf.target(link)], index(word, builder));
                slf.alignment(link).ifPresent(frames -> builder.setAlignment(arc, frames));
                for (int column = 0; column < values.length; column++) {
                    builder.setScore(arc, column, values[column].applyAsDouble(link));
                }
            }
        }
        return Links.build(
                builder, first(builder, timesAreStarts), last(builder, seconds, timesAreStarts), text.file());
    }

    /**
     * Returns the node times. A time that falls by a few frames along a link is raised, since the lattice would
     * otherwise lose all its times.
     */
    private double[] times() {
        double[] seconds = new double[slf.nodes()];
        Arrays.setAll(seconds, node -> slf.node(node).seconds());
        boolean raised = true;
        for (int pass = 0; raised && pass < MAX_PASSES; pass++) {
            raised = false;
            for (int link = 0; link < slf.links(); link++) {
                double fall = seconds[slf.source(link)] - seconds[slf.target(link)];
                if (fall > 0 && fall <= MAX_FALL_SECONDS) {
                    seconds[slf.target(link)] = seconds[slf.source(link)];
                    raised = true;
                }
            }
        }
        return seconds;
    }

    /** Returns the start node, or a new node before it if the start is the end of a word. */
    private int first(LatticeBuilder builder, boolean timesAreStarts) {
        SlfFile.Node node = slf.node(start);
        if (timesAreStarts || !node.word().isWord()) {
            return start;
        }
        int first = builder.addNode(Math.min(0, node.seconds()));
        builder.addArc(first, start, index(node.word(), builder));
        return first;
    }

    /** Returns the end node, or a new node after the ends if there are several or one is the start of a word. */
    private int last(LatticeBuilder builder, double[] seconds, boolean timesAreStarts) {
        int[] ends = slf.ends();
        if (ends.length == 1
                && ends[0] != start
                && !(timesAreStarts && slf.node(ends[0]).word().isWord())) {
            return ends[0];
        }
        int last = builder.addNode(
                Arrays.stream(ends).mapToDouble(end -> seconds[end]).max().orElseThrow());
        for (int end : ends) {
            builder.addArc(end, last, timesAreStarts ? index(slf.node(end).word(), builder) : Lattice.NO_WORD);
        }
        return last;
    }

    /** Maps each node to itself or, if it is a copy made by {@link SlfWriter}, to its original. */
    private int[] joinedNodes() {
        int[] joined = IntStream.range(0, slf.nodes()).toArray();
        int firstJoin = Decimals.index(header.notes().getOrDefault(SlfWriter.FIRST_JOIN, ""));
        if (firstJoin >= 0) {
            Links links = slf.adjacency();
            for (int link = firstJoin; link < slf.links(); link++) {
                if (links.hasOneExit(slf.source(link)) && slf.source(link) != start && addsNothing(link)) {
                    joined[slf.source(link)] = slf.target(link);
                }
            }
        }
        return joined;
    }

    private boolean addsNothing(int link) {
        for (IntToDoubleFunction column : values) {
            if (column.applyAsDouble(link) != 0) {
                return false;
            }
        }
        return !slf.word(link).isWord();
    }

    private boolean isPossible(int link) {
        for (IntToDoubleFunction column : values) {
            if (Double.isInfinite(column.applyAsDouble(link))) {
                return false;
            }
        }
        return true;
    }

    private static int index(SlfWord word, LatticeBuilder builder) {
        return word.isWord() ? builder.word(word.text()) : Lattice.NO_WORD;
    }

    private boolean isFromSphinx4() {
        return header.number("base", 0) == 1.0001 && header.field("start").isPresent();
    }

    /**
     * Returns the utterance's id. The file's name replaces Sphinx4's, which is always "test". A quoted name is never
     * taken for a path.
     */
    private String id() {
        String value = header.field("U").orElse("");
        String name = Names.joined(SlfWord.unquote(value));
        if (name.isEmpty() || (isFromSphinx4() && name.equals("test"))) {
            return Names.ofFile(text);
        }
        return isPath(value) ? Names.stem(name) : name;
    }

    static boolean isPath(String utterance) {
        return !utterance.startsWith("\"")
                && utterance.length() < 4096
                && DATA_FILE.matcher(utterance).matches();
    }

    private Weights weights() {
        if (!slf.scoreFields().contains("l")
                && Stream.of("lmscale", "acscale", "wdpenalty")
                        .allMatch(name -> header.field(name).isEmpty())) {
            return POCKETSPHINX;
        }
        Map<Column, Double> scales = new HashMap<>();
        Stream.concat(SlfScore.STANDARD.stream(), scores.stream())
                .forEach(score -> scales.put(score.column(), header.number(score.scaleField(), 1)));
        // HTK converts the scores on links from another base, and not the penalty.
        return new Weights(scales, header.number("wdpenalty", 0));
    }

    /** The fields that a note names, in its order, and then the others. */
    private static List<SlfScore> scores(SlfFile slf, TextReader text) {
        Map<String, SlfScore> scores = new LinkedHashMap<>();
        slf.header().notes().forEach((field, name) -> {
            if (slf.scoreFields().contains(field)) {
                scores.put(field, SlfScore.of(field).holding(Names.column(name, text)));
            }
        });
        slf.scoreFields().forEach(field -> scores.putIfAbsent(field, SlfScore.of(field)));
        if (scores.values().stream().map(SlfScore::column).distinct().count() < scores.size()) {
            throw slf.error("two score fields have the same name. Correct the comment that names them.");
        }
        return List.copyOf(scores.values());
    }
}
