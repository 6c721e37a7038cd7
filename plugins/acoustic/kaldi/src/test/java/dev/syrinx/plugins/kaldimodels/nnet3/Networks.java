package dev.syrinx.plugins.kaldimodels.nnet3;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.Settings;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.kernel.KernelChoice;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.plugins.kaldi.hmm.TransitionModel;
import dev.syrinx.plugins.kaldi.io.ByteInput;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldi.io.Matrix;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads and runs the networks of the tests. The script make.sh beside the small ones says how Kaldi made them. */
final class Networks {
    static final Kernels SIMD = kernels(KernelChoice.SIMD);
    static final Kernels SCALAR = kernels(KernelChoice.SCALAR);

    private Networks() {}

    static byte[] bytes(String name) throws IOException {
        try (InputStream in = Networks.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    private static Kernels kernels(KernelChoice choice) {
        try (Syrinx syrinx = Syrinx.open(Settings.defaults().withKernel(choice))) {
            return syrinx.services().kernels();
        }
    }

    static Nnet3 read(byte[] model, int subsampling, Kernels kernels) {
        ByteInput bytes = new ByteInput(Path.of("final.mdl"), new ByteArrayInputStream(model), 0, "the model");
        return read(KaldiInput.of(bytes), subsampling, kernels);
    }

    static Nnet3 read(KaldiInput in, int subsampling, Kernels kernels) {
        TransitionModel.read(in);
        return Nnet3.read(in, subsampling, kernels);
    }

    /** Compares with the matrices input, output and, if there is one, ivector. */
    static void assertAsKaldi(Nnet3 network, Map<String, Matrix> kaldi, int pieceFrames, double tolerance) {
        Matrix input = kaldi.get("input");
        float[] ivector = kaldi.containsKey("ivector") ? kaldi.get("ivector").values() : new float[0];
        float[] expected = kaldi.get("output").values();
        FloatBuffer actual = FloatBuffer.allocate(expected.length);
        Nnet3.Rows rows = (values, offset) -> actual.put(values, offset, network.outputDimension());
        Nnet3.Stream stream = network.newStream();
        for (int frame = 0; frame < input.rows(); frame += pieceFrames) {
            int count = Math.min(pieceFrames, input.rows() - frame);
            int from = frame * input.columns();
            stream.accept(
                    Arrays.copyOfRange(input.values(), from, from + count * input.columns()), count, ivector, rows);
        }
        stream.finish(rows);

        assertThat(network.inputDimension()).isEqualTo(input.columns());
        assertThat(actual.remaining()).isZero();
        assertThat(IntStream.range(0, expected.length)
                        .mapToDouble(i -> Math.abs(expected[i] - actual.get(i)))
                        .max()
                        .orElseThrow())
                .isLessThan(tolerance);
    }
}
