package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.OnDemandModel;
import dev.syrinx.api.lm.OnDemandModel.Answer;
import dev.syrinx.api.lm.OnDemandModel.Query;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.rescoring.OnDemandExtension;
import dev.syrinx.testsupport.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stranger's language models with a state for every history, on Kaldi's lattices of real speech. */
class StatefulModelsIT {
    @TempDir
    Path folder;

    /** A plain language model that numbers every history anew. */
    public static final class Plain implements LanguageModelExtension {
        @Override
        public String name() {
            return "plain";
        }

        @Override
        public String summary() {
            return "Never merges two histories.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(Option.file("lm", "An n-gram."));
        }

        @Override
        public LanguageModel create(Options options, Vocabulary words, Services services) {
            Configured<LanguageModelExtension> ngram = services.configure(
                    LanguageModelExtension.class,
                    new Spec("ngram", options.spec().arguments()));
            return new Histories(ngram.extension().create(ngram.options(), words, services));
        }
    }

    static final class Histories implements LanguageModel {
        private final LanguageModel ngram;
        private final List<Integer> states = new ArrayList<>();

        Histories(LanguageModel ngram) {
            this.ngram = ngram;
            states.add(ngram.startState());
        }

        @Override
        public Vocabulary vocabulary() {
            return ngram.vocabulary();
        }

        @Override
        public int startState() {
            return 0;
        }

        @Override
        public synchronized long step(int state, int word) {
            long step = ngram.step(states.get(state), word);
            states.add(Step.nextState(step));
            return Step.of(states.size() - 1, Step.logProbability(step));
        }

        @Override
        public synchronized float endLogProbability(int state) {
            return ngram.endLogProbability(states.get(state));
        }

        @Override
        public void forEachSuccessor(int state, SuccessorVisitor visitor) {}
    }

    /** The same model on demand, mixed with the old one by default. */
    public static final class Asked implements OnDemandExtension {
        @Override
        public String name() {
            return "asked";
        }

        @Override
        public String summary() {
            return "Answers in batches.";
        }

        @Override
        public List<Option<?>> options() {
            return new Plain().options();
        }

        @Override
        public Optional<Double> defaultMix() {
            return Optional.of(0.5);
        }

        @Override
        public OnDemandModel<Integer> create(Options options, Services services) {
            LanguageModel model = new Plain().create(options, new Vocabulary(List.of()), services);
            return id -> new Batches(model);
        }
    }

    record Batches(LanguageModel model) implements OnDemandModel.Session<Integer> {
        @Override
        public Integer start() {
            return model.startState();
        }

        @Override
        public List<Answer<Integer>> answer(List<Query<Integer>> batch) {
            return batch.stream()
                    .mapToLong(query -> query.endsSentence()
                            ? Step.of(0, model.endLogProbability(query.state()))
                            : model.step(query.state(), model.vocabulary().find(query.word())))
                    .mapToObj(step -> new Answer<>(Step.nextState(step), Step.logProbability(step)))
                    .toList();
        }
    }

    private Path an4;
    private Path plugins;

    @BeforeEach
    void pack() throws IOException {
        an4 = SharedData.resolve("reference/kaldi/an4");
        plugins = StrangersPlugin.pack(
                folder, List.of(Plain.class, Asked.class), List.of(Histories.class, Batches.class));
    }

    @Test
    void bothKindsChooseTheWordsOfTheExactNgram() throws IOException {
        String exact = rescore("ngram", "");
        assertThat(exact).isNotEqualTo(rescore("ngram", ",mix=0"));
        assertThat(rescore("plain", "")).isEqualTo(exact);
        assertThat(rescore("asked", ",mix=none")).isEqualTo(exact);
        assertThat(rescore("asked", "")).isEqualTo(rescore("ngram", ",mix=0.5"));
    }

    @Test
    void aScaleFlagSetsTheShareOfAMixture() throws IOException {
        assertThat(rescore("asked", "", "--lm-scale", "20", "--scale", "asked=1"))
                .isEqualTo(rescore("ngram", ",mix=0.05", "--lm-scale", "20"))
                .isNotEqualTo(rescore("asked", "", "--lm-scale", "20"));
    }

    @Test
    void latticeCommandsTakeThemToo() {
        assertThat(run("plain", "", "lattice", "nbest", "-n", "1").out())
                .isEqualTo(run("ngram", "", "lattice", "nbest", "-n", "1").out())
                .isNotEqualTo(
                        run("ngram", ",mix=0", "lattice", "nbest", "-n", "1").out());
    }

    @Test
    void soDoExperiments() throws IOException {
        Path corpus = SharedData.resolve("corpora/an4").toAbsolutePath();
        Files.copy(an4.resolve("lm3.arpa"), folder.resolve("lm3.arpa"));
        Path file = Files.writeString(folder.resolve("e.toml"), """
                [corpus]
                train = "%1$s/train"
                test = "%1$s/test"
                lexicon = "%1$s/lexicon.txt"
                [grid]
                units = ["monophone:iterations=4"]
                lm = ["ngram:order=1"]
                rescore = ["plain:lm=lm3.arpa,history=2", "asked:lm=lm3.arpa"]
                """.formatted(corpus));
        assertThat(Cli.ok("run", file, "--plugins", plugins, "--out", folder.resolve("out"))
                        .out())
                .contains("plain", "asked");
    }

    private String rescore(String model, String options, String... flags) throws IOException {
        Path out = Files.createTempDirectory(folder, "out").resolve("hyp");
        run(
                model,
                options,
                Stream.concat(Stream.of("rescore", "--out", out), Stream.of(flags))
                        .toArray());
        return Files.readString(out);
    }

    private Cli run(String model, String options, Object... command) {
        Spec spec = Spec.parse(model + ":beam=auto" + options)
                .with("lm", an4.resolve("lm3.arpa"))
                .with("old", an4.resolve("lm2.arpa"));
        return Cli.ok(Stream.concat(
                        Stream.of(command),
                        Stream.of(
                                "--plugins",
                                plugins,
                                "--with",
                                spec,
                                "--words",
                                an4.resolve("tri1/graph/words.txt"),
                                an4.resolve("tri1/decode/lat.1.gz")))
                .toArray());
    }
}
