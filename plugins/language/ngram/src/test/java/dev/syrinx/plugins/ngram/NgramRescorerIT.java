package dev.syrinx.plugins.ngram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.rescoring.Rescorer;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.api.rescoring.RescoringServices;
import dev.syrinx.api.rescoring.ScoredCorpus;
import dev.syrinx.testsupport.SmallLattices;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NgramRescorerIT {
    private static final List<String> UNIGRAMS =
            List.of("-99 <s> -0.2", "-1 </s>", "-0.5 a -0.3", "-0.7 b -0.1", "-2 c");

    private final List<String> warnings = new ArrayList<>();
    private final Reporter reporter = (level, message) -> warnings.add(message);

    private final Syrinx syrinx = TestEngine.open(reporter);

    @AfterEach
    void close() {
        syrinx.close();
    }

    @TempDir
    private Path folder;

    @Test
    void anOldModelIsTakenOutAndTheRestOfTheColumnStays() throws IOException {
        Path old = arpa("old", UNIGRAMS, List.of("-0.1 a b", "-0.2 <s> c"));
        Path better = arpa("new", UNIGRAMS, List.of("-0.3 b a", "-0.4 c c", "-0.1 a </s>"));
        LanguageModel removed = Models.read(old, reporter);
        LanguageModel added = Models.read(better, reporter);
        Rescorer rescorer = rescorer(better, Optional.of(old), Optional.empty());
        for (Lattice lattice : SmallLattices.all()) {
            Map<Double, Double> expected = SmallLattices.ranked(lattice).stream()
                    .collect(Collectors.toMap(
                            path -> path.score(Column.ACOUSTIC),
                            path -> path.score(Column.LM)
                                    + SmallLattices.logProbability(added, path.texts())
                                    - SmallLattices.logProbability(removed, path.texts())));
            assertThat(SmallLattices.ranked(rescorer.rescore(lattice)))
                    .hasSize(expected.size())
                    .allSatisfy(path -> assertThat(path.score(Column.LM))
                            .isCloseTo(expected.get(path.score(Column.ACOUSTIC)), within(1e-4)));
        }
    }

    @Test
    void onDemandAndInAMixtureTheOldModelComesOutToo() throws IOException {
        Path old = arpa("old", UNIGRAMS, List.of("-0.1 a b", "-0.2 <s> c"));
        Path better = arpa("new", UNIGRAMS, List.of("-0.3 b a", "-0.4 c c", "-0.1 a </s>"));
        LanguageModel removed = TestEngine.ngram(syrinx, old);
        LanguageModel added = TestEngine.ngram(syrinx, better);
        Spec mixed =
                Spec.parse("ngram:on-demand=true,beam=none,history=1,mix=0.25").with("lm", better);
        Rescorer withOld = rescorer(mixed.with("old", old));
        Rescorer withColumn = rescorer(mixed);
        for (Lattice lattice : SmallLattices.all().subList(0, 30)) {
            Weights weights = lattice.weights();
            for (Rescorer rescorer : List.of(withOld, withColumn)) {
                Lattice rescored = rescorer.rescore(lattice);
                assertThat(SmallLattices.ranked(rescored))
                        .hasSameSizeAs(SmallLattices.paths(lattice))
                        .allSatisfy(path -> {
                            double first = rescorer == withOld
                                    ? SmallLattices.logProbability(removed, path.texts())
                                    : path.score(Column.LM);
                            double change = SmallLattices.logProbability(added, path.texts()) - first;
                            assertThat(path.score(rescored.weights()))
                                    .isCloseTo(
                                            path.score(Column.ACOUSTIC)
                                                    + weights.lmScale() * (path.score(Column.LM) + 0.25 * change)
                                                    + weights.wordPenalty()
                                                            * path.words().size(),
                                            within(1e-4));
                        });
            }
        }
    }

    @Test
    void everyHypothesisOfAListIsScoredHoweverBad() throws IOException {
        List<Hypothesis> hypotheses = IntStream.range(0, 30)
                .mapToObj(i -> new Hypothesis(
                        Transcript.untimed("", Collections.nCopies(i, "a")).words(),
                        Map.of(Column.ACOUSTIC, -1000.0 * i)))
                .toList();
        try (Rescorer rescorer =
                rescorer(Spec.parse("ngram:on-demand=true").with("lm", arpa("lm", UNIGRAMS, List.of("-0.1 a a"))))) {
            assertThat(SmallLattices.paths(rescorer.rescore(Lattice.of("list", hypotheses, Weights.DEFAULT))))
                    .hasSize(30);
        }
        assertThat(warnings).singleElement().asString().contains("4 queries");
    }

    @Test
    void anyLanguageModelIsARescorer() {
        Lattice lattice = SmallLattices.slots(List.of(Map.of("a", 0.9, "-", 0.1), Map.of("b", 0.8, "-", 0.2)));
        try (Rescorer rescorer = rescorer(Spec.named("one-word"))) {
            assertThat(SmallLattices.ranked(rescorer.rescore(lattice)))
                    .extracting(Hypothesis::texts)
                    .containsExactly(List.of("a"), List.of("b"));
        }
        assertThat(warnings).singleElement().asString().contains("lexicon=FILE");
        assertThatThrownBy(() -> rescorer(Spec.named("one-wort"))).hasMessageContaining("Did you mean 'one-word'");
    }

    @Test
    void aMissingWordIsTheUnknownWord() throws IOException {
        Path model = arpa("open", List.of("-99 <s>", "-1 </s>", "-0.5 a", "-3 <UNK>"), List.of("-0.25 <UNK> a"));
        assertThat(log10OfUnknownThenA(model)).isCloseTo(-3 - 0.25 - 1, within(1e-5));
        assertThat(warnings).singleElement().asString().contains("1 word", "<UNK>", "zebra");
    }

    @Test
    void withoutAnUnknownWordAMissingWordIsTheRarest() throws IOException {
        assertThat(log10OfUnknownThenA(arpa("closed", UNIGRAMS, List.of("-0.1 <s> a"))))
                .isCloseTo(-2 - 0.5 - 0.3 - 1, within(1e-5));
        assertThat(warnings).singleElement().asString().contains("rarest", "zebra");
    }

    @Test
    void aLatticeThatWouldExplodeIsPrunedWithAWarning() throws IOException {
        Lattice lattice = SmallLattices.slots(Collections.nCopies(50, Map.of("a", 0.5, "b", 0.3, "c", 0.2)));
        try (Rescorer rescorer =
                rescorer(arpa("lm", UNIGRAMS, List.of("-0.1 a b")), Optional.empty(), Optional.of(100))) {
            assertThat(rescorer.rescore(lattice).arcs()).isBetween(50, 150);
        }
        assertThat(warnings).singleElement().asString().contains("slots", "max-arcs");
    }

    private double log10OfUnknownThenA(Path model) {
        Lattice lattice = SmallLattices.slots(List.of(Map.of("zebra", 1.0), Map.of("A", 1.0)));
        try (Rescorer rescorer = rescorer(model, Optional.empty(), Optional.empty())) {
            Hypothesis path = SmallLattices.ranked(rescorer.rescore(rescorer.rescore(lattice)))
                    .get(0);
            assertThat(path.texts()).containsExactly("zebra", "A");
            return path.score(Column.LM) / Math.log(10);
        }
    }

    private Rescorer rescorer(Path model, Optional<Path> old, Optional<Integer> maxArcs) {
        Spec spec = Spec.named("ngram")
                .with("lm", model)
                .with("old", old.map(Path::toString).orElse("none"))
                .with("max-arcs", maxArcs.map(String::valueOf).orElse("auto"));
        return rescorer(spec);
    }

    private Rescorer rescorer(Spec spec) {
        Configured<RescorerExtension> ngram = syrinx.services().configure(RescorerExtension.class, spec);
        return ngram.extension().create(ngram.options(), new RescoringServices() {
            @Override
            public Services services() {
                return syrinx.services();
            }

            @Override
            public ScoredCorpus score(Path acousticModel, Path corpus) {
                throw new AssertionError("An n-gram needs no audio");
            }
        });
    }

    private Path arpa(String name, List<String> unigrams, List<String> bigrams) throws IOException {
        return Files.write(
                folder.resolve(name),
                List.of(
                        "\\data\\",
                        "ngram 1=" + unigrams.size(),
                        "ngram 2=" + bigrams.size(),
                        "\\1-grams:",
                        String.join("\n", unigrams),
                        "\\2-grams:",
                        String.join("\n", bigrams),
                        "\\end\\"));
    }
}
