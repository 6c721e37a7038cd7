package dev.syrinx.plugins.triphone;

import dev.syrinx.api.signal.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Grows many trees at once, always making the split that gains the most likelihood in any of them. */
final class Forest {
    private final List<Question> questions;
    private final GaussianFit fit;
    private final double leastFrames;
    private final PriorityQueue<Split> best = new PriorityQueue<>(
            Comparator.comparingDouble(Split::gain).reversed().thenComparingInt(split -> split.node().number));
    private int nodes;
    private int leaves;

    /** A set of contexts, which is a tied state unless it is split. */
    static final class Node {
        private final int number;
        private final List<ContextMoments.Sample> samples;
        private final Moments frames;
        private @Nullable Children children;

        private Node(int number, List<ContextMoments.Sample> samples, Moments frames) {
            this.number = number;
            this.samples = samples;
            this.frames = frames;
        }

        /** The finished tree, in which {@code newState} has numbered each leaf, given its frames. */
        Tree toTree(ToIntFunction<Moments> newState) {
            return children == null
                    ? new Tree.Leaf(newState.applyAsInt(frames))
                    : new Tree.Branch(
                            children.question(),
                            children.yes().toTree(newState),
                            children.no().toTree(newState));
        }
    }

    private record Children(Question question, Node yes, Node no) {}

    private record Split(Node node, Question question, double gain) {}

    Forest(List<Question> questions, GaussianFit fit, double leastFrames) {
        this.questions = questions;
        this.fit = fit;
        this.leastFrames = leastFrames;
    }

    /** Adds a tree that is as yet one leaf. */
    Node plant(List<ContextMoments.Sample> samples) {
        Node node = new Node(nodes++, samples, fit.pool(samples.stream().map(ContextMoments.Sample::moments)));
        leaves++;
        if (node.frames.count() >= 2 * leastFrames) {
            Arrays.stream(Question.Subject.values())
                    .flatMap(subject -> splits(node, subject).stream())
                    .max(Comparator.comparingDouble(Split::gain))
                    .ifPresent(best::add);
        }
        return node;
    }

    /** Splits until there are so many leaves, or no split gains enough. */
    void grow(int mostLeaves, double leastGain) {
        while (leaves < mostLeaves && !best.isEmpty() && best.element().gain() > leastGain) {
            Split split = best.remove();
            leaves--;
            split.node().children = new Children(split.question(), side(split, true), side(split, false));
        }
    }

    private Node side(Split split, boolean answer) {
        return plant(split.node().samples.stream()
                .filter(s -> split.question().holdsFor(s.context()) == answer)
                .toList());
    }

    /** The splits that the questions on one subject make and that leave enough frames on both sides. */
    private List<Split> splits(Node node, Question.Subject subject) {
        Map<Integer, Moments> byValue = new HashMap<>();
        BitSet present = new BitSet();
        for (ContextMoments.Sample sample : node.samples) {
            int value = subject.of(sample.context());
            byValue.computeIfAbsent(value, v -> new Moments(node.frames.dimension()))
                    .add(sample.moments(), 1);
            present.set(value);
        }
        double unsplit = fit.logLikelihood(node.frames);
        List<Split> splits = new ArrayList<>();
        Set<BitSet> tried = new HashSet<>();
        for (Question question : questions) {
            BitSet chosen = (BitSet) present.clone();
            chosen.and(question.members());
            if (question.subject() == subject && tried.add(chosen)) {
                Moments yes = fit.pool(chosen.stream().mapToObj(byValue::get));
                if (yes.count() >= leastFrames && node.frames.count() - yes.count() >= leastFrames) {
                    Moments no = fit.pool(Stream.of(node.frames));
                    no.add(yes, -1);
                    splits.add(new Split(node, question, fit.logLikelihood(yes) + fit.logLikelihood(no) - unsplit));
                }
            }
        }
        return splits;
    }
}
