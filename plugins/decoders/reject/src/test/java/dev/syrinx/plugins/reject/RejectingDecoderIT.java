package dev.syrinx.plugins.reject;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Pauses;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.api.unit.Transitions;
import dev.syrinx.api.unit.UnitGraph;
import dev.syrinx.testsupport.TestEngine;
import dev.syrinx.testsupport.TinyModels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RejectingDecoderIT {
    private static final Lexicon LEXICON =
            Lexicon.of(List.of(Lexicon.Entry.of("go", List.of("a", "b")), Lexicon.Entry.of("no", List.of("c", "b"))));

    /** The state after those of the phones, which is nearer to silence than to speech. */
    private static final int NOISE = LEXICON.phones().size();

    private static final int STATES = NOISE + 1;
    private static Syrinx syrinx;

    @BeforeAll
    static void open() {
        syrinx = TestEngine.open();
    }

    @AfterAll
    static void close() {
        syrinx.close();
    }

    @Test
    void theBackgroundScoresAsTheBestOfAllStateSequences() {
        int frames = 6;
        double[] values = new Random(1).doubles(3 * frames, -5, 0).toArray();
        StateScores scores = new Table(frames, (state, frame) -> (float) values[3 * frame + state]);
        double best = Double.NEGATIVE_INFINITY;
        for (int sequence = 0; sequence < Math.pow(3, frames); sequence++) {
            double score = 0;
            for (int frame = 0, rest = sequence; frame < frames; frame++, rest /= 3) {
                boolean switches = frame < frames - 1 && rest % 3 != rest / 3 % 3;
                score += scores.logLikelihood(rest % 3, frame) - (switches ? 1.5 : 0);
            }
            best = Math.max(best, score);
        }
        Background background = new Background(3, 1.5);
        for (int frame = 0; frame < frames; frame++) {
            background.accept(new float[] {
                scores.logLikelihood(0, frame), scores.logLikelihood(1, frame), scores.logLikelihood(2, frame)
            });
        }
        assertThat(background.logLikelihood()).isCloseTo(best, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "reject, 01203200, go no",
        "reject, 02313100, [unk]",
        "reject, 012044440, go",
        "reject:decoder=viterbi, 01203200, go no",
        "reject:decoder=viterbi, 02313100, [unk]",
        "reject, 01200031310, [unk]",
        "reject:margin=20, 01200031310, go"
    })
    void onlySpeechOutsideTheGrammarIsRejected(String spec, String phones, String expected) {
        List<Transcript.Word> words = words(
                decoder(spec).decode("u", spoken(phones), timeline(phones)).lattice());
        assertThat(new Transcript("u", words).texts()).startsWith(expected.split(" "));
        if (expected.equals(DecodingPlan.REJECTED)) {
            assertThat(words)
                    .singleElement()
                    .extracting(word -> word.time().orElseThrow())
                    .isEqualTo(timeline(phones).extent());
        }
    }

    @Test
    void aLiveSearchRejectsOnceTheSpeechHasLeftTheGrammar() {
        try (Decoder.BlockSearch search = ((Decoder.Streaming) decoder("reject")).open("u")) {
            search.accept(spoken("0120"));
            assertThat(words(search.partial(timeline("0120"))))
                    .extracting(Transcript.Word::text)
                    .containsExactly("go");
            search.accept(spoken("3131"));
            assertThat(words(search.finish(spoken("0"), timeline("012031310")).lattice()))
                    .extracting(Transcript.Word::text)
                    .containsExactly("[unk]");
        }
    }

    private static List<Transcript.Word> words(Lattice lattice) {
        return syrinx.services().lattices().bestPath(lattice).words();
    }

    /** Each digit is the one state of a phone, and lasts 20 frames. */
    private static StateScores spoken(String phones) {
        return new Table(20 * phones.length(), (state, frame) -> {
            int spoken = phones.charAt(frame / 20) - '0';
            return state == spoken ? 0 : spoken == NOISE && state == PhoneSet.SILENCE ? -5 : -100;
        });
    }

    private static Timeline timeline(String phones) {
        return TinyModels.features(new float[20 * phones.length()], 1).timeline();
    }

    private static Decoder decoder(String spec) {
        Model tiny = TinyModels.random(1);
        double[] stay = new double[STATES];
        Arrays.fill(stay, 0.9);
        Model model = new Model(
                tiny.frontEnd(),
                LEXICON,
                Pauses.EVEN,
                tiny.units().replacedBy(context -> UnitGraph.chain(context.phone())),
                Transitions.stayOrLeave(stay),
                tiny.mixtures().subList(0, STATES),
                List.of());
        Configured<LanguageModelExtension> loop =
                syrinx.services().configure(LanguageModelExtension.class, Spec.named("loop"));
        LanguageModel words = loop.extension().create(loop.options(), LEXICON.vocabulary(), syrinx.services());
        return TestEngine.decoder(syrinx, spec, TinyModels.searchSpace(model, words, Weights.DEFAULT));
    }

    private record Table(int frames, Score scores) implements StateScores {
        @Override
        public float logLikelihood(int state, int frame) {
            return scores.of(state, frame);
        }
    }

    private interface Score {
        float of(int state, int frame);
    }
}
