package dev.syrinx.plugins.experiments.file;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.tool.experiment.CellResult;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One division of the speech into what is trained on, tuned on and tested on.
 *
 * @param name empty if it is the only one
 * @param tuningTrain what the model that weights are tuned with is trained on: {@code train} without {@code dev}
 * @param dev empty if there are no weights to tune
 * @param heldOut the utterances of the training corpus that this fold tests on
 */
public record Fold(
        String name,
        Corpus train,
        Corpus tuningTrain,
        Optional<NamedSet> dev,
        List<NamedSet> tests,
        List<Utterance> heldOut) {
    /** Of the training speakers, one in this many is held out, up to {@link #MOST_HELD_OUT}. */
    private static final int HELD_OUT_SHARE = 5;

    private static final int MOST_HELD_OUT = 20;
    private static final int MOST_HELD_OUT_UTTERANCES = 500;
    private static final String TEST = "test";

    /**
     * Speech to recognise.
     *
     * @param source the corpus that it is, or is part of
     */
    public record NamedSet(String name, Path source, Corpus corpus) {}

    /** The folds of an experiment. {@code read} gives the transcribed utterances at a path. */
    public static List<Fold> of(Experiment experiment, Function<Path, Corpus> read) {
        Experiment.Data data = experiment.data();
        Corpus all = read.apply(data.train());
        Optional<NamedSet> dev = data.dev().map(path -> new NamedSet(CellResult.DEV, path, read.apply(path)));
        List<NamedSet> tests = data.tests().stream()
                .map(path -> new NamedSet(nameOf(path, data.tests()), path, read.apply(path)))
                .toList();
        List<Division> divisions = data.perSpeaker()
                ? bySpeaker(all, tests, data)
                : data.folds() > 0 ? inTurn(all, data) : List.of(new Division("", all, tests, List.of()));
        return divisions.stream()
                .map(division -> division.fold(dev, experiment))
                .toList();
    }

    /** Dev, if there is one, and then the test sets. */
    public List<NamedSet> sets() {
        return Stream.concat(dev.stream(), tests.stream()).toList();
    }

    /** A fold before it has a dev set. */
    private record Division(String name, Corpus train, List<NamedSet> tests, List<Utterance> heldOut) {
        Fold fold(Optional<NamedSet> dev, Experiment experiment) {
            Corpus kept = firstExamples(train, experiment.data().examples());
            if (dev.isPresent() || !experiment.needsWeights()) {
                return new Fold(name, kept, kept, dev, tests, heldOut);
            }
            Path source = experiment.data().train();
            Predicate<Utterance> isDev = isDev(kept, source);
            NamedSet own = new NamedSet(CellResult.DEV, source, part(kept, isDev));
            return new Fold(name, kept, part(kept, isDev.negate()), Optional.of(own), tests, heldOut);
        }
    }

    private static List<Division> bySpeaker(Corpus all, List<NamedSet> tests, Experiment.Data data) {
        List<String> speakers = speakers(tests.get(0).corpus());
        boolean known = tests.stream()
                .allMatch(test -> speakers(test.corpus()).equals(speakers)
                        && test.corpus().utterances().stream()
                                .allMatch(u -> u.speaker().isPresent()));
        if (!known || !speakers(all).containsAll(speakers)) {
            throw new SyrinxException(
                    "'per-speaker' needs the speaker of every test utterance, the same speakers in each"
                            + " test set, and speech by all of them in " + data.train() + ".");
        }
        return speakers.stream()
                .map(speaker -> {
                    Predicate<Utterance> own = u -> u.speaker().equals(Optional.of(speaker));
                    return new Division(
                            "speaker-" + OutputFile.safeName(speaker),
                            part(all, own),
                            tests.stream()
                                    .map(test -> new NamedSet(test.name, test.source, part(test.corpus, own)))
                                    .toList(),
                            List.of());
                })
                .toList();
    }

    private static List<Division> inTurn(Corpus all, Experiment.Data data) {
        List<String> speakers = speakers(all);
        int count = data.folds() == Experiment.EACH_SPEAKER ? speakers.size() : data.folds();
        if (speakers.size() < Math.max(2, count)
                || all.utterances().stream().anyMatch(u -> u.speaker().isEmpty())) {
            throw new SyrinxException("Folds need the speaker of every utterance, and at least a speaker each, but "
                    + data.train() + " has " + Listing.count(speakers.size(), "known speaker")
                    + ". Add utt2spk, or ask for fewer folds.");
        }
        return IntStream.range(0, count)
                .mapToObj(fold -> {
                    Predicate<Utterance> tested =
                            u -> Collections.binarySearch(speakers, u.speaker().orElseThrow()) % count == fold;
                    NamedSet test = new NamedSet(TEST, data.train(), part(all, tested));
                    return new Division(
                            "fold-" + (fold + 1), part(all, tested.negate()), List.of(test), test.corpus.utterances());
                })
                .toList();
    }

    /** Whether dev was taken out of train, so that tuning needs a model of its own. */
    public boolean holdsOut() {
        return tuningTrain.utterances().size() < train.utterances().size();
    }

    public static List<String> speakers(Corpus corpus) {
        return corpus.utterances().stream()
                .flatMap(u -> u.speaker().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** Keeps so many utterances with the same speaker and words. */
    private static Corpus firstExamples(Corpus train, int most) {
        Map<List<Object>, Integer> seen = new HashMap<>();
        return part(train, u -> seen.merge(List.of(u.speaker(), u.words()), 1, Integer::sum) <= most);
    }

    private static Predicate<Utterance> isDev(Corpus train, Path source) {
        List<String> speakers = speakers(train);
        if (speakers.size() > 1) {
            Set<String> chosen = evenSample(speakers, MOST_HELD_OUT);
            return utterance -> utterance.speaker().filter(chosen::contains).isPresent();
        }
        if (train.utterances().size() < 2) {
            throw new SyrinxException(source + " is too small to hold anything out for tuning. Give a 'dev' corpus.");
        }
        Set<String> chosen =
                evenSample(train.utterances().stream().map(Utterance::id).toList(), MOST_HELD_OUT_UTTERANCES);
        return utterance -> chosen.contains(utterance.id());
    }

    /** An even sample, since neighbours in sorted order tend to be alike. */
    private static Set<String> evenSample(List<String> all, int most) {
        int count = Math.max(1, Math.min(most, all.size() / HELD_OUT_SHARE));
        return IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((2L * i + 1) * all.size() / (2L * count))))
                .collect(Collectors.toSet());
    }

    private static Corpus part(Corpus corpus, Predicate<Utterance> wanted) {
        return Corpus.of(corpus.utterances().stream().filter(wanted).toList());
    }

    /** "test" if it is the only one; else its folder's name, with as many above it as make it distinct. */
    private static String nameOf(Path path, List<Path> all) {
        Path absolute = path.toAbsolutePath();
        for (int start = absolute.getNameCount() - 1; all.size() > 1 && start >= 0; start--) {
            Path tail = absolute.subpath(start, absolute.getNameCount());
            boolean distinct = all.stream()
                            .filter(other -> other.toAbsolutePath().endsWith(tail))
                            .count()
                    == 1;
            if (distinct && !tail.toString().equals(CellResult.DEV)) {
                return tail.toString();
            }
        }
        return all.size() > 1 ? absolute.toString() : TEST;
    }
}
