package dev.syrinx.plugins.transcription;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.Dictation;
import dev.syrinx.api.Recognition;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.AudioInput;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.PhraseRecogniser;
import dev.syrinx.api.engine.Recogniser;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.api.tool.transcription.Transcription;
import dev.syrinx.testsupport.TestEngine;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveAudioIT {
    private static final int RATE = 8000;
    private static Engine engine;

    private final Random random = new Random(3);
    private final FloatArrayList sound = new FloatArrayList();

    @BeforeAll
    static void open() {
        engine = TestEngine.open();
    }

    @AfterAll
    static void close() {
        engine.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mfcc+deltas:order=3",
                "fbank:window-ms=10,shift-ms=15+splice:left=5,right=2+weight:by=2",
                "plp+cmvn:scope=running,window-ms=305+stc",
                "sphinx:high-hz=3500+sphinx-deltas"
            })
    void aLiveFrontEndGivesTheFramesOfAFile(String chain) {
        float[] samples = speech(1).sound.toFloatArray();
        Features whole = engine.frontEnds().inMemory(frontEnd(chain)).apply(new Audio(samples, RATE));
        LiveFrontEnd live = liveFrontEnd(chain);
        FloatArrayList values = new FloatArrayList();
        for (int length : new int[] {0, 50, 300, 1000, 1001, 2500, 7990, RATE}) {
            live.advance(samples, length, List.of(), length == RATE)
                    .ifPresent(block -> values.addElements(values.size(), block.values()));
        }
        // Sphinx pads the end of a file to one more frame, which the last derivatives see.
        int padded = chain.startsWith("sphinx") ? whole.dimension() : 0;
        int same = whole.values().length - 5 * padded;
        assertThat(values.size()).isEqualTo(whole.values().length - padded);
        assertThat(Arrays.copyOf(values.elements(), same)).isEqualTo(Arrays.copyOf(whole.values(), same));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dctc+dcsc", "mfcc+dcsc-spacing", "subtract+mfcc"})
    void stagesThatNeedWholeUtterancesDoNotStream(String chain) {
        assertThat(LiveFrontEnd.canRun(engine.frontEnds().processors(frontEnd(chain))))
                .isFalse();
    }

    @Test
    void eachFrameIsSearchedOnceAndAlikeWhateverThePiecesAndPartials() {
        speech(3.5);
        for (int i = 0; i < 6; i++) {
            add(0.05 + 0.04 * i, 0).speech(0.21);
        }
        Frames atOnce = searched(sound.size(), false);
        Frames piecewise = searched(97, true);
        assertThat(atOnce.centres).isSorted().doesNotHaveDuplicates().hasSize(1 + (sound.size() - 200) / 80);
        assertThat(piecewise.centres).isEqualTo(atOnce.centres);
        assertThat(piecewise.values.toFloatArray()).isEqualTo(atOnce.values.toFloatArray());
        assertThat(piecewise.nearMute).isEqualTo(atOnce.nearMute).contains(true);
    }

    @ParameterizedTest
    @ValueSource(ints = {RATE, 3000, 11_025})
    void speechIsPassedOnAtOnceAndALongPauseNever(int modelRate) {
        add(3, 10).speech(2).add(20, 10).speech(1);
        Phrases heard = new Phrases(modelRate);
        List<Transcript.Word> words = new ArrayList<>();
        try (Dictation dictation =
                engine.tool(Transcription.class).transcriber(heard).listen(RATE)) {
            for (int at = 0; at < sound.size(); at += 400) {
                words.addAll(dictation.accept(part(at, at + 400), 400));
                if (at == 4 * RATE) {
                    double start =
                            dictation.partial().get(0).time().orElseThrow().startSeconds();
                    assertThat(start + (double) heard.open.size() / modelRate).isBetween(4.0, 4.05);
                }
            }
            words.addAll(dictation.flush());
        }
        assertThat(heard.ended).hasSize(2);
        for (int i = 0; i < 2; i++) {
            TimeSpan span = words.get(i).time().orElseThrow();
            assertThat(span.startSeconds()).isCloseTo(i == 0 ? 2.5 : 24.5, within(0.2));
            assertThat(span.endSeconds()).isCloseTo(i == 0 ? 5.3 : 26, within(0.1));
            float[] phrase =
                    part((int) Math.round(span.startSeconds() * RATE), (int) Math.round(span.endSeconds() * 100) * 80);
            LiveResampler inOnePiece = new LiveResampler(RATE, modelRate, engine.services());
            FloatArrayList expected = new FloatArrayList(inOnePiece.accept(phrase));
            expected.addElements(expected.size(), inOnePiece.endPhrase());
            assertThat(heard.ended.get(i)).isEqualTo(expected.toFloatArray());
        }
    }

    @Test
    void speechWithoutPausesIsCutWithNoSampleLostOrRepeated() {
        speech(65);
        Phrases heard = new Phrases(RATE);
        try (Dictation dictation =
                engine.tool(Transcription.class).transcriber(heard).listen(RATE)) {
            dictation.accept(part(0, 12_345), 12_345);
            dictation.flush();
            dictation.accept(part(12_345, sound.size()), sound.size() - 12_345);
            dictation.flush();
        }
        FloatArrayList all = new FloatArrayList();
        heard.ended.forEach(phrase -> all.addElements(all.size(), phrase));
        assertThat(heard.ended).hasSize(4);
        assertThat(Arrays.mismatch(all.toFloatArray(), sound.toFloatArray())).isEqualTo(-1);
    }

    private Frames searched(int piece, boolean partials) {
        Frames frames = new Frames();
        LiveFrontEnd live = liveFrontEnd("mfcc:energy=log,normalise-energy=true+cmvn+deltas");
        try (StreamingListener listener =
                new StreamingListener(RATE, live, engine.frontEnds()::muteSpans, frames, new Phrases(RATE))) {
            for (int at = 0; at < sound.size(); at += piece) {
                float[] samples = part(at, Math.min(sound.size(), at + piece));
                listener.accept(samples, samples.length);
                if (partials) {
                    listener.partial();
                }
                if (partials && at > 3 * RATE && at < 3.5 * RATE) {
                    assertThat(frames.centres.get(frames.centres.size() - 1)).isGreaterThan((double) at / RATE - 0.25);
                }
            }
            listener.endPhrase();
        }
        return frames;
    }

    private static FrontEnd frontEnd(String chain) {
        return new FrontEnd(
                RATE,
                Chain.parse(chain).specs().stream()
                        .map(spec -> new FrontEnd.Link(spec, new byte[0]))
                        .toList());
    }

    private static LiveFrontEnd liveFrontEnd(String chain) {
        return new LiveFrontEnd(engine.frontEnds().processors(frontEnd(chain)), RATE);
    }

    private float[] part(int start, int end) {
        return Arrays.copyOfRange(sound.elements(), start, end);
    }

    /** Five syllables a second. */
    private LiveAudioIT speech(double seconds) {
        for (int i = 0; i < Math.round(seconds * 100); i++) {
            add(0.01, i % 20 < 14 ? 1000 : 100);
        }
        return this;
    }

    private LiveAudioIT add(double seconds, double amplitude) {
        for (int i = 0; i < Math.round(seconds * RATE); i++) {
            sound.add((float) (amplitude * (random.nextFloat() - 0.5)));
        }
        return this;
    }

    /** Keeps the frames that it is given to search. */
    private static final class Frames implements Recogniser.Live {
        final List<Double> centres = new ArrayList<>();
        final List<Boolean> nearMute = new ArrayList<>();
        final FloatArrayList values = new FloatArrayList();

        @Override
        public void accept(Features block) {
            values.addElements(values.size(), block.values());
            for (int frame = 0; frame < block.frames(); frame++) {
                double centre = block.timeline().centreSeconds(frame);
                centres.add(centre);
                nearMute.add(block.timeline().muteSpans().stream()
                        .anyMatch(span -> centre > span.startSeconds() - 0.2 && centre < span.endSeconds()));
            }
        }

        @Override
        public List<Transcript.Word> partial(Timeline timeline) {
            return List.of();
        }

        @Override
        public List<Transcript.Word> finish(Features block, Timeline timeline) {
            accept(block);
            return List.of();
        }

        @Override
        public void close() {}
    }

    /** Keeps the samples of each phrase, and hears it as one word. */
    private static final class Phrases implements PhraseRecogniser, PhraseRecogniser.Listener {
        final FloatArrayList open = new FloatArrayList();
        final List<float[]> ended = new ArrayList<>();
        private final int sampleRate;

        Phrases(int sampleRate) {
            this.sampleRate = sampleRate;
        }

        @Override
        public Recognition decodePieces(Function<AudioInput, Corpus> cutter, Skips skips) {
            throw new AssertionError("Live audio is not a recording");
        }

        @Override
        public int sampleRate() {
            return sampleRate;
        }

        @Override
        public PhraseRecogniser.Listener listen() {
            return this;
        }

        @Override
        public void accept(float[] samples, int count) {
            open.addElements(open.size(), samples, 0, count);
        }

        @Override
        public List<Transcript.Word> partial() {
            return List.of(new Transcript.Word(
                    "word", Optional.of(new TimeSpan(0, (double) open.size() / sampleRate))));
        }

        @Override
        public List<Transcript.Word> endPhrase() {
            List<Transcript.Word> words = partial();
            ended.add(open.toFloatArray());
            open.clear();
            return words;
        }

        @Override
        public void close() {}
    }
}
