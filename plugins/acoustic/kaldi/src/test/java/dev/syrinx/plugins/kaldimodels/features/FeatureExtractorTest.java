package dev.syrinx.plugins.kaldimodels.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.Matrix;
import dev.syrinx.testsupport.Damage;
import dev.syrinx.testsupport.RecordingReporter;
import dev.syrinx.testsupport.TextVariants;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FeatureExtractorTest {
    @TempDir
    Path folder;

    static IntStream lines() throws IOException {
        return IntStream.rangeClosed(1, optionSets().size());
    }

    @ParameterizedTest
    @MethodSource("lines")
    void featuresAreKaldisHoweverTheAudioIsCut(int line) throws IOException {
        String[] kindAndOptions = (optionSets().get(line - 1) + " --dither=0 --sample-frequency=8000").split(" ", 2);
        Optional<Path> config = config(kindAndOptions[1].replace(' ', '\n'));
        FeatureExtractor extractor = kindAndOptions[0].equals("mfcc")
                ? FeatureExtractor.mfcc(config, Reporter.SILENT)
                : FeatureExtractor.fbank(config, Reporter.SILENT);
        Matrix expected = KaldiFiles.archive("features.ark").get(Integer.toString(line));
        FeatureExtractor.Stream stream = extractor.newStream();
        float[] whole = KaldiFiles.features(stream, audio(), 10_000);

        assertThat(extractor.dimension()).isEqualTo(expected.columns());
        assertThat(whole).hasSameSizeAs(expected.values());
        for (int i = 0; i < whole.length; i++) {
            assertThat(whole[i]).isCloseTo(expected.values()[i], within(1e-3f + 1e-4f * Math.abs(whole[i])));
        }
        for (int pieceSize : new int[] {1, 79, 333}) {
            assertThat(KaldiFiles.features(stream, audio(), pieceSize)).isEqualTo(whole);
        }
    }

    @Test
    void anEmptyConfigurationGetsAWarning() throws IOException {
        RecordingReporter reporter = new RecordingReporter();
        FeatureExtractor.mfcc(config("--dither=0"), reporter);
        assertThat(FeatureExtractor.mfcc(config(""), reporter).dimension()).isEqualTo(13);
        assertThat(reporter.warnings()).singleElement().asString().contains("features.conf sets no option");
    }

    @Test
    void aFrameComesAsSoonAsItsLastSample() {
        FeatureExtractor.Stream stream =
                FeatureExtractor.mfcc(Optional.empty(), Reporter.SILENT).newStream();
        assertThat(stream.finish()).isEmpty();
        assertThat(stream.accept(new float[399], 399)).isEmpty();
        assertThat(stream.accept(new float[1], 1)).hasSize(13);
        assertThat(stream.accept(new float[0], 0)).isEmpty();
        assertThat(stream.finish()).isEmpty();
    }

    @Test
    void digitalSilenceHasTheEnergyOfTheDitherEachTime() throws IOException {
        FeatureExtractor.Stream stream =
                FeatureExtractor.mfcc(config("--dither=2"), Reporter.SILENT).newStream();
        float[] dithered = KaldiFiles.features(stream, new float[1000], 1000);
        FeatureExtractor plain = FeatureExtractor.mfcc(config("--dither=0"), Reporter.SILENT);

        assertThat(dithered[0]).isCloseTo((float) Math.log(400 * 2 * 2), within(0.3f));
        assertThat(KaldiFiles.features(stream, new float[1000], 7)).isEqualTo(dithered);
        assertThat(KaldiFiles.features(plain.newStream(), new float[400], 400)[0])
                .isEqualTo((float) Math.log(Math.ulp(1f)));
    }

    @Test
    void anEmptyUpperBandIsFilledWithDither() throws IOException {
        float[] tone = new float[4000];
        for (int n = 0; n < tone.length; n++) {
            tone[n] = (float) (10 * Math.sin(0.2 * n));
        }
        Random random = new Random(1);
        float[] noisy = tone.clone();
        for (int n = 0; n < tone.length; n++) {
            noisy[n] += (float) random.nextGaussian();
        }
        FeatureExtractor dithering = FeatureExtractor.fbank(Optional.empty(), Reporter.SILENT);
        FeatureExtractor plain = FeatureExtractor.fbank(config("--dither=0"), Reporter.SILENT);

        assertThat(dithering.whole(noisy)).isEqualTo(plain.whole(noisy));
        assertThat(dithering.whole(tone)[22])
                .isCloseTo(plain.whole(noisy)[22], within(1f))
                .isGreaterThan(plain.whole(tone)[22] + 5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --num-cepstra=12 | --num-cepstra=12 is not a known option of MFCC
        --use-power=false | not a known option
        --add-pitch=true | pitch features, which are not supported
        --subtract-mean | not supported
        --vtln-warp=0.9 | not supported
        --num-ceps=24 | must not exceed the 23
        --num-mel-bins=300 | no FFT bin
        --high-freq=8001 | from -8000 to 8000
        --high-freq=-7990 | above --low-freq
        --low-freq=1,5 | must be a number
        --num-ceps=1.5 | must be a whole number
        --use-energy=no | true or false
        --window-type=kaiser | must be povey
        --round-to-power-of-two=f --frame-length=25.1 | even frame length
        num_ceps=13 | is not an option
        --num-ceps 13 | is not an option
        """)
    void aWrongOptionIsNamedWithItsLine(String option, String cause) throws IOException {
        Optional<Path> config = config("# a comment\n" + option);
        assertThatThrownBy(() -> FeatureExtractor.mfcc(config, Reporter.SILENT))
                .isInstanceOf(SyrinxException.class)
                .hasMessageStartingWith(config.get() + ":2: ")
                .hasMessageContaining(cause);
    }

    @Test
    void aConfigurationIsReadHoweverItIsSavedOrNamedWhenDamaged() throws IOException {
        String text = "--num-ceps=3\n--Num_Ceps=7 # d\u00e9j\u00e0 vu\n"
                + "--sample-frequency=8000.0 --frame-shift=2e1\n--snip-edges\n";
        Path file = config(text).orElseThrow();
        TextVariants.Reading reading = () -> {
            FeatureExtractor extractor = FeatureExtractor.mfcc(Optional.of(file), Reporter.SILENT);
            return List.of(extractor.dimension(), extractor.sampleRate(), extractor.shiftSeconds());
        };
        assertThat(reading.read()).isEqualTo(List.of(7, 8000, 0.02));
        TextVariants.assertSavingDoesNotMatter(file, text, reading);
        Damage.assertSurvived(text.getBytes(StandardCharsets.UTF_8), 100, file, Damage.naming(copy -> reading.read()));
    }

    @Test
    void onlineNormalisationIsKaldisOverASpeakersUtterances() throws IOException {
        KaldiFiles.copy(folder, "global_cmvn.stats", "online_cmvn.conf");
        OnlineCmvn.Stream stream = OnlineCmvn.read(
                        folder.resolve("global_cmvn.stats"),
                        KaldiConfig.read(folder.resolve("online_cmvn.conf"), Reporter.SILENT))
                .newStream();
        Map<String, Matrix> expected = KaldiFiles.archive("normalised.ark");
        KaldiFiles.archive("frames.ark").forEach((key, frames) -> {
            assertThat(stream.accept(frames.values(), frames.rows()))
                    .containsExactly(expected.get(key).values(), within(1e-5f));
            stream.endUtterance();
        });
    }

    private Optional<Path> config(String text) throws IOException {
        return Optional.of(Files.writeString(folder.resolve("features.conf"), text));
    }

    private static List<String> optionSets() throws IOException {
        return new String(KaldiFiles.bytes("options.txt"), StandardCharsets.UTF_8)
                .lines()
                .toList();
    }

    private static float[] audio() throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(KaldiFiles.bytes("audio.raw")).order(ByteOrder.LITTLE_ENDIAN);
        float[] samples = new float[bytes.remaining() / Short.BYTES];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = bytes.getShort();
        }
        return samples;
    }
}
