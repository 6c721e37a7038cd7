package dev.syrinx.plugins.kaldimodels.nnet3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldi.io.Matrix;
import dev.syrinx.plugins.kaldimodels.features.KaldiFiles;
import dev.syrinx.testsupport.Damage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Nnet3Test {
    @ParameterizedTest
    @ValueSource(strings = {"tdnnf", "cnn", "xent"})
    void givesKaldisOutputFromEitherForm(String name) throws IOException {
        Map<String, Matrix> kaldi = KaldiFiles.archive(Networks.bytes(name + ".ark"));
        Networks.assertAsKaldi(Networks.read(Networks.bytes(name + ".mdl"), 3, Networks.SIMD), kaldi, 100, 1e-4);
        Networks.assertAsKaldi(Networks.read(Networks.bytes(name + ".txt"), 3, Networks.SCALAR), kaldi, 1, 1e-4);
    }

    @Test
    void readsTextWithWindowsLineEnds() throws IOException {
        Nnet3 network = edited("cnn", "\n", "\r\n");
        Networks.assertAsKaldi(network, KaldiFiles.archive(Networks.bytes("cnn.ark")), 7, 1e-4);
        assertThat(network.rightContext()).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tdnnf | name=output input=f | name=output input=g | node g is or uses a recurrent layer of the type Lstm
            xent | Offset(c, -4) | Offset(m, -4) | node i is or uses a recurrent layer
            xent | TanhComponent | RestrictedAttentionComponent | node e is or uses an attention layer
            xent | TanhComponent | NovelComponent | a component of the type NovelComponent, which is not supported
            xent | IfDefined( | Switch(c, | the descriptor Switch
            xent | Offset(c, -4) | Offset(c, -4, 1) | an offset in the index x
            xent | Offset(c, -4) | Round(c, 4) | the descriptor Round
            tdnnf | ivector | speaker | an input other than the features and an i-vector
            xent | Offset(c, -4) | Offset(c, -999) | frames away, and the limit is 1000
            xent | Offset(c, -4) | Offset(z, -4) | at the node i, there is no node named z
            xent | Offset(c, -4) | Offset(c -4) | at the node i, the input is malformed
            xent | Offset(c, -4) | b | a sum has 8 and 6 values
            xent | name=input dim=4 | name=input dim=5 | at the node a, a layer takes 12 values and is given 15
            xent | name=input dim=4 | name=input dim=2000000000 | a frame has 2000000000 values
            xent | dim-offset=3 | dim-offset=7 | at the node part, a range of values lies outside its frame
            xent | <TargetRms> | <TargetRns> | <TargetRns> is no field of a NormalizeComponent
            xent | <Scale> 0.7 | <Scale> nan | <Scale> has an impossible value
            xent | name=output input=s | name=output input=p | 5 priors for 6 outputs
            cnn | <Count> 100 | <Count> 0 | batch normalisation lacks its statistics
            """)
    void namesWhatItCannotRun(String name, String good, String bad, String message) {
        assertThatThrownBy(() -> edited(name, good, bad))
                .isInstanceOf(SyrinxException.class)
                .hasMessageStartingWith("final.mdl: ")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tdnnf.mdl", "cnn.mdl", "cnn.txt", "xent.txt"})
    void refusesACutModelAndSurvivesADamagedOne(String name, @TempDir Path folder) throws IOException {
        byte[] good = Networks.bytes(name);
        for (int length = good.length - 3; length > 0; length -= good.length / 7) {
            byte[] cut = Arrays.copyOf(good, length);
            assertThatThrownBy(() -> Networks.read(cut, 3, Networks.SCALAR))
                    .hasMessageContainingAll("final.mdl", "cut short");
        }
        Damage.assertSurvived(good, 30, folder.resolve(name), Damage.naming(file -> {
            Nnet3 network = KaldiInput.read(file, "the model", in -> Networks.read(in, 3, Networks.SCALAR));
            Nnet3.Stream stream = network.newStream();
            stream.accept(
                    new float[4 * network.inputDimension()], 4, new float[network.ivectorDimension()], (row, at) -> {});
            stream.finish((row, at) -> {});
        }));
    }

    private static Nnet3 edited(String name, String good, String bad) throws IOException {
        String text = new String(Networks.bytes(name + ".txt"), StandardCharsets.UTF_8);
        return Networks.read(text.replace(good, bad).getBytes(StandardCharsets.UTF_8), 3, Networks.SCALAR);
    }
}
