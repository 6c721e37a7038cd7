package dev.syrinx.plugins.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.testsupport.TestEngine;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AudioStagesIT {
    private static final int RATE = 8000;

    private final Syrinx syrinx = TestEngine.open();

    @AfterAll
    void close() {
        syrinx.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {8000, 11_025, 48_000})
    void theTelephoneKeepsItsBandInPlaceAndNothingElse(int rate) {
        Map<Integer, Double> gains =
                Map.of(50, 0.0, 245, 0.0, 300, 0.5, 355, 1.0, 1000, 1.0, 3145, 1.0, 3200, 0.5, 3255, 0.0, 3900, 0.0);
        gains.forEach((hertz, gain) -> {
            Audio filtered = apply("telephone", audio(1, rate, t -> tone(hertz, t)));

            assertThat(largestDifference(
                            between(filtered, 0.03, 0.97),
                            between(audio(1, rate, t -> gain * tone(hertz, t)), 0.03, 0.97)))
                    .isLessThan(3e-4);
        });
    }

    @Test
    void anEdgeBeyondTheAudiosBandCutsNothing() {
        Audio noise = noisy(1, t -> 0);

        assertThat(apply("telephone:low-hz=0,high-hz=5000", noise).samples())
                .containsExactly(noise.samples(), within(1e-5f));
        assertThatThrownBy(() -> apply("telephone:low-hz=4000,high-hz=5000", noise))
                .hasMessageContaining("8000 Hz");
        assertThatThrownBy(() -> apply("telephone:low-hz=3300", noise)).isInstanceOf(UsageException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {8000, 11_025, 44_100})
    void subtractingNothingGivesTheAudioBack(int rate) {
        Audio audio = audio(0.3217, rate, t -> Math.sin(1e5 * t * t));

        assertThat(apply("subtract:factor=0", audio).samples()).containsExactly(audio.samples(), within(2e-7f));
    }

    @Test
    void subtractionLowersTheNoiseAndKeepsAWordThatComesFirst() {
        DoubleUnaryOperator word = t -> t < 1.5 ? 10 * tone(440, t) : 0;

        Audio cleaned = apply("subtract", noisy(1, word));

        // The power of a bin of noise is exponential: subtracting 2 with a floor of 0.1 leaves 0.1 + e^-2.1 of it.
        assertThat(power(cleaned, 1.6, 2, t -> 0)).isBetween(0.12, 0.3);
        assertThat(power(cleaned, 0, 1.4, word)).isLessThan(0.35);
    }

    @Test
    void heavySubtractionLeavesTheFloor() {
        assertThat(power(apply("subtract:factor=20,floor=0.01,quietest=1", noisy(1, t -> 0)), 0, 2, t -> 0))
                .isBetween(0.006, 0.011);
    }

    @Test
    void digitalSilenceIsNotTakenForTheNoise() {
        Audio padded = new Audio(Arrays.copyOf(noisy(1, t -> 0).samples(), 4 * RATE), RATE);

        Audio cleaned = apply("subtract", padded);

        assertThat(power(cleaned, 0, 2, t -> 0)).isLessThan(0.4);
        assertThat(power(cleaned, 2.1, 4, t -> 0)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"30, 30, 0", "30, 30, 0.01", "0, 100, 0.5", "-40, -20, 0.1"})
    void endpointsLieAtTheirMarginsFromTheWord(double beforeMs, double afterMs, double noise) {
        Audio audio = noisy(noise, AudioStagesIT::word);

        Audio cut =
                apply("endpoints:before-ms=" + beforeMs + ",after-ms=" + afterMs, new Audio(audio.samples(), RATE, 5));

        assertCutTo(audio, 0.7, 1.2);
        Audio word = apply("endpoints:before-ms=0,after-ms=0", audio);
        assertThat(cut.startSeconds()).isCloseTo(5 + word.startSeconds() - beforeMs / 1000, within(1e-9));
        assertThat(cut.endSeconds()).isCloseTo(5 + word.endSeconds() + afterMs / 1000, within(1e-9));
        assertThat(cut.samples()).isEqualTo(between(audio, cut.startSeconds() - 5, cut.endSeconds() - 5));
    }

    @ParameterizedTest
    @CsvSource({"1e-4, 0, 8000", "3000, 9000, 8000", "100, 0, 44100"})
    void endpointsDependOnNeitherScaleNorOffsetNorRate(double scale, double offset, int rate) {
        SplittableRandom random = new SplittableRandom(1);

        assertCutTo(audio(2, rate, t -> offset + scale * (word(t) + 0.1 * random.nextGaussian())), 0.7, 1.2);
    }

    @Test
    void aWordMayBeginOrEndTheRecording() {
        assertCutTo(noisy(0.1, t -> word(t + 0.7)), 0, 0.5);
        assertCutTo(noisy(0.1, t -> word(t - 0.8)), 1.5, 2);
    }

    @Test
    void aClickIsNoWordAndAPauseBetweenWordsStays() {
        assertCutTo(noisy(0.1, t -> word(t + 0.2) + word(t - 0.5) + (t == 0.125 ? 30 : 0)), 0.5, 1.7);
    }

    @Test
    void aFricativeWeakerThanAHumIsKept() {
        assertCutTo(
                noisy(0.001, t -> word(t) + 0.2 * tone(50, t) + (t > 0.6 && t < 0.7 ? 0.05 * tone(3000, t) : 0)),
                0.6,
                1.2);
    }

    @Test
    void aTrimmedWordAndMereNoiseStayWhole() {
        for (Audio audio :
                List.of(audio(0.4, RATE, t -> Math.exp(-20 * Math.abs(t - 0.15)) * tone(400, t)), noisy(1, t -> 0))) {
            assertThat(apply("endpoints:after-ms=50", audio).samples()).isEqualTo(audio.samples());
        }
    }

    @Test
    void theWeakerSyllableOfATrimmedWordIsNotTakenForBackground() {
        assertCutTo(audio(0.4, RATE, t -> (t < 0.2 ? 1 : 0.2) * tone(400, t)), 0, 0.4);
    }

    @Test
    void marginsThatLeaveNothingAreReported() {
        assertThatThrownBy(() -> apply("endpoints:before-ms=-600", noisy(0.1, AudioStagesIT::word)))
                .isExactlyInstanceOf(SyrinxException.class)
                .hasMessageContaining("leave nothing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"endpoints:before-ms=-30", "subtract", "telephone"})
    void silenceOfAnyLengthStaysSilentAndInPlace(String spec) {
        for (int length : new int[] {0, 1, 40, RATE}) {
            Audio result = apply(spec, new Audio(new float[length], RATE, 3));

            assertThat(result.samples()).containsExactly(new float[length], within(0f));
            assertThat(result.startSeconds()).isEqualTo(3);
        }
    }

    @Test
    void trackingFollowsANoiseThatRisesAndStillKeepsAWord() {
        SplittableRandom random = new SplittableRandom(1);
        DoubleUnaryOperator word = t -> t > 4.5 && t < 4.8 ? 30 * tone(440, t) : 0;
        Audio rising = audio(5, RATE, t -> word.applyAsDouble(t) + (t < 1 ? 1 : 3) * random.nextGaussian());

        Audio tracked = apply("subtract:track=true", rising);

        assertThat(power(apply("subtract", rising), 3.5, 4.4, t -> 0)).isGreaterThan(6);
        assertThat(power(tracked, 3.5, 4.4, t -> 0)).isLessThan(3.5);
        assertThat(power(tracked, 4.55, 4.75, word)).isLessThan(10);
    }

    @Test
    void theLeadingNoiseRuleFindsAWordAndLeavesARecordingThatBeginsWithOne() {
        String stage = "endpoints:rule=leading-noise,before-ms=0,after-ms=0";
        Audio cut = apply(stage, noisy(30, t -> 3000 * word(t)));
        assertThat(new double[] {cut.startSeconds(), cut.endSeconds()})
                .containsExactly(new double[] {0.7, 1.2}, within(0.021));
        assertThat(apply(stage, noisy(30, t -> 3000 * word(t + 0.7))).samples()).hasSize(2 * RATE);
    }

    @Test
    void paddingPutsNoiseAloneAroundTheSpeech() {
        Audio padded = apply("noise:snr=20,pad-ms=700", audio(0.5, RATE, t -> tone(400, t)));
        assertThat(padded.samples()).hasSize(19 * RATE / 10);
        assertThat(power(padded, 0, 1.9, AudioStagesIT::word)).isCloseTo(0.005, within(5e-4));
    }

    private void assertCutTo(Audio audio, double startSeconds, double endSeconds) {
        Audio cut = apply("endpoints:before-ms=0,after-ms=0", audio);
        assertThat(new double[] {cut.startSeconds(), cut.endSeconds()})
                .containsExactly(new double[] {startSeconds, endSeconds}, within(0.016));
    }

    private Audio apply(String spec, Audio audio) {
        Configured<FrontEndStage> stage = syrinx.services().configure(FrontEndStage.class, Spec.parse(spec));
        Processor processor =
                stage.extension().create(stage.options(), new BinaryReader(new byte[0]), syrinx.services());
        return ((Processor.OnAudio) processor).apply(audio, Speaker.UNADAPTED);
    }

    /** The mean square of what differs from a reference. */
    private static double power(Audio audio, double from, double to, DoubleUnaryOperator reference) {
        return IntStream.range((int) (from * RATE), (int) (to * RATE))
                .mapToDouble(i -> Math.pow(audio.samples()[i] - reference.applyAsDouble((double) i / RATE), 2))
                .average()
                .orElseThrow();
    }

    private static double largestDifference(float[] a, float[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs(a[i] - b[i]))
                .max()
                .orElseThrow();
    }

    private static float[] between(Audio audio, double from, double to) {
        return Arrays.copyOfRange(audio.samples(), (int) Math.round(from * audio.sampleRate()), (int)
                Math.round(to * audio.sampleRate()));
    }

    private static double word(double seconds) {
        return seconds >= 0.7 && seconds < 1.2 ? tone(400, seconds) : 0;
    }

    private static double tone(double hertz, double seconds) {
        return Math.sin(2 * Math.PI * hertz * seconds);
    }

    /** Two seconds of a signal in white noise. */
    private static Audio noisy(double deviation, DoubleUnaryOperator signal) {
        SplittableRandom random = new SplittableRandom(1);
        return audio(2, RATE, t -> signal.applyAsDouble(t) + deviation * random.nextGaussian());
    }

    private static Audio audio(double seconds, int rate, DoubleUnaryOperator signal) {
        float[] samples = new float[(int) (seconds * rate)];
        IntStream.range(0, samples.length).forEach(i -> samples[i] = (float) signal.applyAsDouble((double) i / rate));
        return new Audio(samples, rate);
    }
}
