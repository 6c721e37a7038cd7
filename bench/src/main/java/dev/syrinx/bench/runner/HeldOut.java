package dev.syrinx.bench.runner;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Weights;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The comparisons that hold some speakers out of a training set. A speaker's rank counts from 1, in order of name. */
final class HeldOut {
    private HeldOut() {}

    /** AN4's test set at default weights, and at weights tuned on every fourth training speaker. */
    static List<Trial> weights(Workspace workspace) {
        Dataset an4 = workspace.an4;
        Build build = workspace.current;
        List<Trial> trials = new ArrayList<>();
        for (String units : List.of("monophone", "triphone-tree")) {
            trials.add(Trial.of("`" + units + "`", Contender.SYRINX, "default weights", () -> {
                build.train(an4, "all", "--lexicon", an4.lexicon, "--units", units);
                return Figures.of(
                        Figure.WER,
                        build.decodeToLattices(an4, build.file("all.model")).get(Figure.WER));
            }));
            trials.add(Trial.of("`" + units + "`", Contender.SYRINX, "tuned weights", () -> {
                Weights weights = tuned(workspace, units);
                LatticeFiles lattices = LatticeFiles.of(build.file("lattices")).withWordPenalty(weights.wordPenalty());
                for (Column column : weights.scales().keySet()) {
                    lattices = lattices.withScale(column, weights.scale(column));
                }
                List<Transcript> best =
                        workspace.syrinx.rescore(RescoringPlan.of(), lattices).transcripts();
                return Figures.of(Figure.WER, workspace.wer(an4.corpus("test"), best));
            }));
        }
        return trials;
    }

    private static Weights tuned(Workspace workspace, String units) throws IOException {
        Dataset an4 = workspace.an4;
        Build build = workspace.current;
        Path fit = an4.corpus("fit", ofSpeakers(an4.utterances("train"), rank -> rank % 4 != 0));
        List<Utterance> dev = ofSpeakers(an4.utterances("train"), rank -> rank % 4 == 0);
        Path model = Workspace.cleared(build.file("fit.model"));
        Path lm = Workspace.cleared(build.file("fit.arpa"));
        Path lattices = Workspace.cleared(build.file("dev-lattices"));
        build.training(an4, fit, model).with("--units", units).run();
        build.command("lm", "train", "--order", 2, "--lexicon", an4.lexicon, "--out", lm, fit)
                .run();
        build.command("decode", "--model", model, "--lm", lm, "--lattices", lattices)
                .with("--out", Workspace.cleared(build.file("out.hyp")), an4.corpus("dev", dev))
                .run();
        RescoringPlan plan = RescoringPlan.of().tunedOn(Corpus.of(dev).transcripts());
        return workspace
                .syrinx
                .rescore(plan, LatticeFiles.of(lattices))
                .tuning()
                .orElseThrow()
                .weights();
    }

    /** The commonest words of a corpus, and the ranks of the speakers to train on and to test on. */
    private record Split(Dataset dataset, int words, int speakers, IntPredicate train, IntPredicate test) {}

    static List<Trial> wordSizes(Workspace workspace) {
        IntPredicate fifth = rank -> rank % 5 == 1;
        List<Split> splits = List.of(
                new Split(workspace.an4, 40, 59, fifth.negate(), fifth),
                new Split(workspace.an4, 40, 10, rank -> rank % 5 == 3 && rank < 50, fifth),
                new Split(workspace.an4, 98, 59, fifth.negate(), fifth),
                new Split(workspace.an4, 10, 59, fifth.negate(), fifth),
                new Split(workspace.fsdd, 10, 4, rank -> rank % 3 != 0, rank -> rank % 3 == 0));
        List<Trial> trials = new ArrayList<>();
        for (Split split : splits) {
            String work = split.dataset.title + ", " + split.words + " words, " + split.speakers + " speakers";
            for (String units : List.of("word", "word:mixtures=1", "word:mixtures=2", "word:mixtures=5")) {
                trials.add(
                        Trial.of(work, Contender.SYRINX, "`" + units + "`", () -> wordErrors(workspace, split, units)));
            }
        }
        return trials;
    }

    private static Figures wordErrors(Workspace workspace, Split split, String units) throws IOException {
        Build build = workspace.current;
        List<Utterance> tokens =
                split.dataset.equals(workspace.an4) ? cutOutWords(workspace) : split.dataset.utterances("train");
        Function<Utterance, String> wordOf =
                token -> token.words().orElseThrow().get(0);
        List<String> commonest = tokens.stream()
                .collect(Collectors.groupingBy(wordOf, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(split.words)
                .map(Map.Entry::getKey)
                .toList();
        Predicate<Utterance> isCommon = token -> commonest.contains(wordOf.apply(token));
        String name = "words-" + split.words + "-" + split.speakers;
        Path train = split.dataset.corpus(
                name, ofSpeakers(tokens, split.train).stream().filter(isCommon).toList());
        Path test = split.dataset.corpus(
                name + "-test",
                ofSpeakers(tokens, split.test).stream().filter(isCommon).toList());
        Path model = Workspace.cleared(build.file("words.model"));
        Path hypotheses = Workspace.cleared(build.file("out.hyp"));
        build.command("train", "--corpus", train, "--units", units, "--out", model)
                .run();
        build.command("decode", "--model", model, "--out", hypotheses, test).run();
        return Figures.of(Figure.WER, workspace.wer(test, hypotheses));
    }

    /** The words of AN4's training set, by forced alignment. OH is left out, since it sounds like O. */
    private static List<Utterance> cutOutWords(Workspace workspace) throws IOException {
        Dataset an4 = workspace.an4;
        Build build = workspace.current;
        Path aligned = Workspace.made(
                build.file("an4-aligned"),
                folder -> build.aligning(an4.corpus("train"), folder)
                        .with("--model", build.model(an4))
                        .run());
        Map<String, List<Transcript.Word>> words =
                workspace.syrinx.readTranscripts(aligned.resolve("words.ctm")).stream()
                        .collect(Collectors.toMap(Transcript::id, Transcript::words));
        List<Utterance> tokens = new ArrayList<>();
        for (Utterance whole : an4.utterances("train")) {
            words.getOrDefault(whole.id(), List.of()).stream()
                    .filter(word -> !word.text().equals("OH"))
                    .forEach(word -> tokens.add(new Utterance(
                            whole.id() + "-" + tokens.size(),
                            whole.source(),
                            word.time().orElseThrow(),
                            whole.speaker(),
                            Optional.of(List.of(word.text())))));
        }
        return tokens;
    }

    private static List<Utterance> ofSpeakers(List<Utterance> utterances, IntPredicate rank) {
        List<List<Utterance>> speakers = Corpus.of(utterances).bySpeaker();
        return IntStream.rangeClosed(1, speakers.size())
                .filter(rank)
                .boxed()
                .flatMap(each -> speakers.get(each - 1).stream())
                .toList();
    }
}
