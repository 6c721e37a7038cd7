package dev.syrinx.api.job;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Divides a list into contiguous runs of about equal weight, so that their concatenated outputs are in order. */
public final class Partitioning {
    private Partitioning() {}

    /** Returns exactly {@code runs} runs. One is empty only if there are too few items. */
    public static <T> List<List<T>> of(List<T> items, ToDoubleFunction<T> weight, int runs) {
        double[] weights = items.stream().mapToDouble(weight).toArray();
        double left = Arrays.stream(weights).sum();
        List<List<T>> result = new ArrayList<>();
        for (int start = 0; result.size() < runs; ) {
            int later = runs - result.size() - 1;
            double wanted = left / (later + 1);
            int end = start;
            for (double taken = 0; end < weights.length; taken += weights[end++]) {
                boolean full = taken + weights[end] / 2 > wanted || weights.length - end <= later;
                if (full && end > start && later > 0) {
                    break;
                }
                left -= weights[end];
            }
            result.add(items.subList(start, end));
            start = end;
        }
        return result;
    }

    /** The same for speech. A speaker's utterances stay together, since they are normalised and adapted together. */
    public static List<Corpus> bySpeaker(Corpus corpus, ToDoubleFunction<Utterance> weight, int runs) {
        return of(
                        speakersOf(corpus),
                        speaker -> speaker.stream().mapToDouble(weight).sum(),
                        runs)
                .stream()
                .map(run -> Corpus.of(run.stream().flatMap(List::stream).toList()))
                .toList();
    }

    /** The utterances of each speaker, in order of their first ids. */
    public static List<List<Utterance>> speakersOf(Corpus corpus) {
        return corpus.bySpeaker().stream()
                .sorted(Comparator.comparing(speaker -> speaker.get(0).id()))
                .toList();
    }
}
