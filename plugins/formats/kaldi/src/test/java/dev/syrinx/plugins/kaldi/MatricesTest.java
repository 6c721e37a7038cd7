package dev.syrinx.plugins.kaldi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.plugins.kaldi.io.ByteInput;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldi.io.Matrix;
import dev.syrinx.testsupport.Damage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatricesTest {
    private static final int KINDS = 4;

    @Test
    void readsPlainAndCompressedMatricesAsKaldiDoes() throws IOException {
        List<Matrix> binary = archive(input(Fixtures.bytes("matrices.ark")).bytes());
        List<Matrix> text = archive(input(Fixtures.bytes("matrices.txt")).bytes());
        for (int kind = 0; kind < KINDS; kind++) {
            assertThat(List.of(binary.get(kind), text.get(kind)))
                    .allMatch(matrix -> matrix.rows() == 9 && matrix.columns() == 2);
            assertThat(binary.get(kind).values()).containsExactly(text.get(kind).values(), within(1e-5f));
        }
    }

    @Test
    void readsTextHoweverItIsLaidOut() {
        KaldiInput in = text("[1 2;3 -inf] [ ]\n [\r\n 1\r\n 2 3 ] T F [ 4\n5 ]");
        assertThat(in.readMatrix().row(1)).containsExactly(3, Float.NEGATIVE_INFINITY);
        assertThat(in.readMatrix().rows()).isZero();
        assertThat(in.readSymmetric().values()).containsExactly(1, 2, 2, 3);
        assertThat(List.of(in.readBoolean(), in.readBoolean())).containsExactly(true, false);
        assertThat(in.readVector()).containsExactly(4, 5);
        assertThatThrownBy(text("[ 1 2\n3 ]")::readMatrix).hasMessageContaining("a row of 1 numbers after rows of 2");
        assertThatThrownBy(text("[ 1 2 ]")::readSymmetric).hasMessageContaining("triangle");
    }

    @Test
    void readsDoublesAcrossBuffersAndRefusesAClaimThatTheFileDoesNotMeet() {
        int side = 200;
        ByteBuffer file = ByteBuffer.allocate(10 + 4 * side * (side + 1)).order(ByteOrder.LITTLE_ENDIAN);
        file.put("\0BDP \4".getBytes(StandardCharsets.US_ASCII)).putInt(side);
        for (int i = 0; file.hasRemaining(); i++) {
            file.putDouble(i);
        }
        Matrix matrix = input(file.array()).readSymmetric();
        for (int row = 0; row < side; row++) {
            assertThat(matrix.get(row / 2, row)).isEqualTo(row * (row + 1) / 2 + row / 2);
        }
        assertThatThrownBy(input(file.putInt(6, 46_000).array())::readSymmetric).hasMessageContaining("cut short");
    }

    @Test
    void survivesDamage(@TempDir Path folder) throws IOException {
        Function<KaldiInput, List<Matrix>> reader = in -> archive(in.bytes());
        for (String name : List.of("matrices.ark", "matrices.txt")) {
            Damage.assertSurvived(
                    Fixtures.bytes(name),
                    60,
                    folder.resolve(name),
                    Damage.naming(file -> KaldiInput.read(file, "the archive", reader)));
        }
    }

    private static List<Matrix> archive(ByteInput bytes) {
        List<Matrix> matrices = new ArrayList<>();
        while (matrices.size() < KINDS) {
            new KaldiInput(bytes, false).token();
            matrices.add(KaldiInput.of(bytes).readMatrix());
        }
        return matrices;
    }

    private static KaldiInput text(String text) {
        return input(text.getBytes(StandardCharsets.US_ASCII));
    }

    private static KaldiInput input(byte[] bytes) {
        return KaldiInput.of(new ByteInput(Path.of("final.mat"), new ByteArrayInputStream(bytes), 0, "the matrix"));
    }
}
