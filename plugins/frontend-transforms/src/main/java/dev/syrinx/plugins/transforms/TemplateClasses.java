package dev.syrinx.plugins.transforms;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.signal.Features;
import dev.syrinx.plugins.numerics.AffineMap;
import dev.syrinx.plugins.numerics.InOrder;
import dev.syrinx.plugins.numerics.Scatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Classes for isolated words (Karnjanadecha 2000, 2.2.2). A word's tokens are averaged in pairs until one template is
 * left, and a frame's class is the frame of the template that it is then warped to.
 */
final class TemplateClasses implements FrameClasses {
    /** Warping takes memory for every pair of frames: 64 MB at this length. */
    private static final int MAX_FRAMES = 4000;

    private final Kernels kernels;
    /** To unit variance, so that the distance between frames does not depend on the components' units. */
    private final AffineMap standardising;

    private final Map<String, Word> words = new HashMap<>();
    private int classes;

    private record Word(Template template, int firstClass) {}

    private TemplateClasses(Scatter total, Kernels kernels) {
        this.kernels = kernels;
        standardising = AffineMap.about(total.mean(), Correlation.scaling(total));
    }

    /** Whether there are transcripts, and each is one word. */
    static boolean suit(List<Utterance> utterances) {
        List<List<String>> transcripts = utterances.stream()
                .flatMap(utterance -> utterance.words().stream())
                .toList();
        return !transcripts.isEmpty() && transcripts.stream().allMatch(words -> words.size() == 1);
    }

    static TemplateClasses of(FittingData data, Services services) {
        TemplateClasses classes = new TemplateClasses(
                ClassScatter.of(data, SINGLE, services.kernels()).total(), services.kernels());
        SortedMap<String, List<Utterance>> tokens = new TreeMap<>();
        for (Utterance utterance : data.utterances()) {
            wordOf(utterance)
                    .ifPresent(word -> tokens.computeIfAbsent(word, absent -> new ArrayList<>())
                            .add(utterance));
        }
        InOrder.map(
                List.copyOf(tokens.entrySet()),
                data.threads(),
                word -> Map.entry(word.getKey(), classes.average(word.getValue(), data, services.reporter())),
                word -> word.getValue().ifPresent(template -> classes.add(word.getKey(), template)));
        return classes;
    }

    @Override
    public Optional<int[]> classify(Utterance utterance, Features features) {
        return wordOf(utterance)
                .map(words::get)
                .flatMap(word -> token(features).map(token -> {
                    int[] matches =
                            WarpingPath.between(token, word.template, kernels).matches();
                    int[] labels = new int[features.frames()];
                    for (int frame = 0, heard = 0; frame < labels.length; frame++) {
                        if (!features.timeline().isMute(frame)) {
                            labels[frame] = word.firstClass + matches[heard++];
                        }
                    }
                    return labels;
                }));
    }

    private void add(String word, Template template) {
        words.put(word, new Word(template, classes));
        classes += template.frames();
    }

    /** Halving the list pairs the tokens, and holds only one template for each level of the pairing. */
    private Optional<Template> average(List<Utterance> tokens, FittingData data, Reporter reporter) {
        if (tokens.size() == 1) {
            Features features = data.features(tokens.get(0));
            if (features.frames() > MAX_FRAMES) {
                reporter.warn("'lda' leaves out " + tokens.get(0).id() + ", whose " + features.frames()
                        + " frames exceed the " + MAX_FRAMES
                        + " that are warped as one word. Trim it, or use classes=states.");
            }
            return token(features);
        }
        int half = tokens.size() / 2;
        return Stream.of(tokens.subList(0, half), tokens.subList(half, tokens.size()))
                .flatMap(part -> average(part, data, reporter).stream())
                .reduce((first, second) -> first.averagedWith(second, kernels));
    }

    private Optional<Template> token(Features features) {
        return features.frames() > MAX_FRAMES ? Optional.empty() : Template.of(standardising.apply(features, kernels));
    }

    private static Optional<String> wordOf(Utterance utterance) {
        return utterance.words().map(words -> Spelling.fold(words.get(0)));
    }
}
