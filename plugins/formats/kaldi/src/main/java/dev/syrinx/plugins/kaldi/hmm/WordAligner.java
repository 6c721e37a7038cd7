package dev.syrinx.plugins.kaldi.hmm;

import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeBuilder;
import dev.syrinx.api.report.SyrinxException;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Rebuilds a lattice so that each arc holds the frames of its own word, or of one pause. Every path keeps its words,
 * its transition ids and its scores. In a decoder's lattice a word may stand before or after its frames, so a new node
 * is an old node together with the frames and words that have been passed but not yet put on an arc.
 */
public final class WordAligner {
    private static final int[] NONE = {};

    /** Bounds the work, which grows with the number of ways through one word. */
    private static final long STEPS_PER_ARC = 200;

    private final Lattice lattice;
    private final WordBoundaries boundaries;
    private final double framesPerSecond;
    private final LatticeBuilder aligned;
    private final int end;

    /** The nodes after which the next frame can be a loop. */
    private final BitSet beforeLoops = new BitSet();

    private final Map<Pending, Integer> nodes = new HashMap<>();
    private final Deque<Walk> walks = new ArrayDeque<>();

    /** An old node, and what has been passed on the way to it. The buffers wrap whole arrays, to compare by content. */
    private record Pending(int node, IntBuffer frames, IntBuffer words) {}

    /** A path from a new node, at whose time it starts, that has not yet reached the end of a word. */
    private record Walk(int from, int startFrame, Pending pending, DoubleBuffer scores) {}

    private WordAligner(Lattice lattice, WordBoundaries boundaries, double framesPerSecond) {
        this.lattice = lattice;
        this.boundaries = boundaries;
        this.framesPerSecond = framesPerSecond;
        aligned = LatticeBuilder.like(lattice, lattice.columns());
        end = aligned.addNode(lattice.seconds(lattice.end()));
        for (int arc = lattice.arcs() - 1; arc >= 0; arc--) {
            int[] frames = lattice.alignment(arc);
            for (int id : frames) {
                if (!boundaries.knows(id)) {
                    throw new SyrinxException("the model has no transition id " + id);
                }
            }
            if (frames.length == 0 ? beforeLoops.get(lattice.target(arc)) : boundaries.loops(frames[0])) {
                beforeLoops.set(lattice.source(arc));
            }
        }
    }

    /**
     * Aligns a lattice that has times and transition ids.
     *
     * @throws SyrinxException with a clause that says why it cannot be done
     */
    public static Lattice align(Lattice lattice, WordBoundaries boundaries, double framesPerSecond) {
        return new WordAligner(lattice, boundaries, framesPerSecond).run();
    }

    private Lattice run() {
        int start = node(0, NONE, NONE, (int) Math.round(lattice.seconds(0) * framesPerSecond));
        for (long steps = STEPS_PER_ARC * (lattice.arcs() + 1000L); !walks.isEmpty(); steps--) {
            if (steps == 0) {
                throw new SyrinxException("it has too many paths within words, and must be determinised first");
            }
            advance(walks.pop());
        }
        return aligned.build(start, end);
    }

    private void advance(Walk walk) {
        int node = walk.pending.node;
        int[] frames = walk.pending.frames.array();
        int[] words = walk.pending.words.array();
        int length = boundaries.firstLength(frames, beforeLoops.get(node));
        boolean pause = frames.length > 0 && boundaries.isPause(frames[0]);
        if (length > 0 && (pause || words.length > 0)) {
            addArc(walk, length, !pause);
        } else if (node == lattice.end()) {
            // A decoder that is forced to stop leaves part of a word, or a word without frames.
            addArc(walk, frames.length, !pause && words.length > 0);
        } else {
            for (int arc = lattice.firstArc(node + 1) - 1; arc >= lattice.firstArc(node); arc--) {
                double[] scores = walk.scores.array().clone();
                for (int column = 0; column < scores.length; column++) {
                    scores[column] += lattice.score(arc, column);
                }
                int[] word = lattice.word(arc) == Lattice.NO_WORD ? NONE : new int[] {lattice.word(arc)};
                Pending further =
                        new Pending(lattice.target(arc), joined(frames, lattice.alignment(arc)), joined(words, word));
                walks.push(new Walk(walk.from, walk.startFrame, further, DoubleBuffer.wrap(scores)));
            }
        }
    }

    /** Ends a walk with an arc over its first frames, and perhaps its first word. */
    private void addArc(Walk walk, int length, boolean withWord) {
        int[] frames = walk.pending.frames.array();
        int[] words = walk.pending.words.array();
        int target = node(
                walk.pending.node,
                Arrays.copyOfRange(frames, length, frames.length),
                Arrays.copyOfRange(words, withWord ? 1 : 0, words.length),
                walk.startFrame + length);
        int arc = aligned.addArc(walk.from, target, withWord ? words[0] : Lattice.NO_WORD);
        aligned.setAlignment(arc, Arrays.copyOf(frames, length));
        for (int column = 0; column < lattice.columns().size(); column++) {
            aligned.setScore(arc, column, walk.scores.get(column));
        }
    }

    private int node(int old, int[] frames, int[] words, int frame) {
        if (old == lattice.end() && frames.length + words.length == 0) {
            return end;
        }
        return nodes.computeIfAbsent(new Pending(old, IntBuffer.wrap(frames), IntBuffer.wrap(words)), pending -> {
            int added = aligned.addNode(frame / framesPerSecond);
            walks.push(new Walk(
                    added,
                    frame,
                    pending,
                    DoubleBuffer.allocate(lattice.columns().size())));
            return added;
        });
    }

    private static IntBuffer joined(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return IntBuffer.wrap(both);
    }
}
