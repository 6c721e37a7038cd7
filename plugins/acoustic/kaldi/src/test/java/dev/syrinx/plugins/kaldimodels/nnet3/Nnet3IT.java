package dev.syrinx.plugins.kaldimodels.nnet3;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.GraphModelSource;
import dev.syrinx.plugins.kaldi.io.Matrix;
import dev.syrinx.plugins.kaldimodels.features.KaldiFiles;
import dev.syrinx.testsupport.SharedData;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares with Kaldi's outputs for a real model, and with nnet3-compute for random ones. */
class Nnet3IT {
    private Path reference;

    @BeforeEach
    void findReference() {
        reference = SharedData.resolve("reference/kaldi/chain");
    }

    @Test
    void givesKaldisOutputForTheEnglishModel() throws IOException {
        Nnet3 network = Networks.read(englishModel(), 3, Networks.SIMD);
        Map<String, Matrix> inputs = archive(reference.resolve("mfcc.ark"));
        Map<String, Matrix> ivectors = archive(reference.resolve("last-ivector.txt"));
        Map<String, Matrix> outputs = archive(reference.resolve("output.ark"));

        assertThat(network.rightContext()).isEqualTo(14);
        assertThat(inputs).hasSize(2);
        inputs.forEach((id, input) -> {
            Map<String, Matrix> kaldi = Map.of("input", input, "ivector", ivectors.get(id), "output", outputs.get(id));
            Networks.assertAsKaldi(network, kaldi, 1000, 1e-4);
            Networks.assertAsKaldi(network, kaldi, 20, 1e-4);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void givesKaldisOutputForARandomShape(int seed, @TempDir Path folder) throws IOException {
        SharedData.assumeKaldi();
        int subsampling = 1 + seed % 4;
        Files.write(folder.resolve("make.sh"), Networks.bytes("make.sh"));
        Files.writeString(folder.resolve("net.config"), new Shape(seed).config.toString());
        Process kaldi = new ProcessBuilder(
                        "bash", "make.sh", "net", "" + seed, "" + subsampling, "" + (1 + seed * seed * 3))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String log = new String(kaldi.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(kaldi.onExit().join().exitValue()).as(log).isZero();

        Nnet3 network = Networks.read(Files.readAllBytes(folder.resolve("net.mdl")), subsampling, Networks.SIMD);
        Networks.assertAsKaldi(network, archive(folder.resolve("net.ark")), seed % 2 == 0 ? 1000 : seed, 1e-3);
    }

    private static Map<String, Matrix> archive(Path file) throws IOException {
        return KaldiFiles.archive(Files.readAllBytes(file));
    }

    private static byte[] englishModel() throws IOException {
        try (Engine engine = TestEngine.open();
                ZipInputStream zip = new ZipInputStream(engine.services()
                        .configure(GraphModelSource.class, Spec.named("en-us-tdnn"))
                        .extension()
                        .openZip())) {
            while (!zip.getNextEntry().getName().endsWith("am/final.mdl")) {
                zip.closeEntry();
            }
            return zip.readAllBytes();
        }
    }

    /** Some convolutions, then plain and factorised layers, all of random sizes and offsets. */
    private static final class Shape {
        final StringBuilder config = new StringBuilder("input-node name=ivector dim=5\ninput-node name=input dim=12\n");
        private final Random random;
        private String top = "input";
        private int width = 12;

        Shape(int seed) {
            random = new Random(seed * 7919L);
            for (int layer = 0, height = width; layer < seed % 3; layer++, height /= 2) {
                int filters = 28 + random.nextInt(12);
                add(
                        "TimeHeightConvolution",
                        top,
                        "num-filters-in=%d num-filters-out=%d height-in=%d height-out=%d height-subsample-out=2"
                                        .formatted(width / height, filters, height, height / 2)
                                + " height-offsets=-1,0,1 bias-stddev=1 time-offsets=" + offsets());
                width = filters * (height / 2);
                normalise("BatchNorm", filters);
            }
            for (int layer = 0; layer < 2; layer++) {
                String[] shifts = offsets().split(",", -1);
                String spliced = Stream.of(shifts)
                        .map(shift -> "Offset(" + top + ", " + shift + "), ")
                        .collect(Collectors.joining());
                linear(
                        "NaturalGradientAffine",
                        "Append(" + spliced + "ReplaceIndex(ivector, t, 0))",
                        shifts.length * width + 5,
                        32 + random.nextInt(40),
                        "");
                normalise(random.nextBoolean() ? "Normalize" : "BatchNorm", width);
                String skip = top;
                int wide = width;
                linear("Tdnn", top, wide, 20 + random.nextInt(30), " use-bias=false time-offsets=" + offsets());
                linear("Tdnn", top, width, wide, " time-offsets=" + offsets());
                normalise("BatchNorm", width);
                add("NoOp", "Sum(Scale(0.66, " + skip + "), " + top + ")", "dim=" + width);
            }
            linear("Affine", top, width, 30 + random.nextInt(40), "");
            if (random.nextBoolean()) {
                add("LogSoftmax", top, "dim=" + width);
                config.append("# With priors\n");
            }
            config.append("output-node name=output input=").append(top).append('\n');
        }

        private String offsets() {
            return random.ints(1 + random.nextInt(3), -4, 4)
                    .distinct()
                    .sorted()
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(","));
        }

        private void linear(String type, String input, int inputs, int outputs, String more) {
            add(type, input, "input-dim=" + inputs + " output-dim=" + outputs + more);
            width = outputs;
        }

        private void normalise(String type, int block) {
            add("RectifiedLinear", top, "dim=" + width);
            add(type, top, "dim=" + width + " block-dim=" + block);
        }

        private void add(String type, String input, String options) {
            top = "n" + config.length();
            config.append("component name=%s type=%sComponent %s\n".formatted(top, type, options));
            config.append("component-node name=%s component=%s input=%s\n".formatted(top, top, input));
        }
    }
}
