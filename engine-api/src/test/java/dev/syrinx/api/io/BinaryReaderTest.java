package dev.syrinx.api.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.syrinx.api.report.SyrinxException;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryReaderTest {
    @Test
    void theLayoutIsLittleEndianWithLengthsFirst() {
        byte[] bytes =
                new BinaryWriter().writeString("é").writeFloats(new float[] {1}).toBytes();
        assertThat(HexFormat.of().formatHex(bytes)).isEqualTo("02000000c3a9" + "010000000000803f");
    }

    @Test
    void whatIsWrittenComesBack() {
        double[] many = new Random(1).doubles(1000).toArray();
        BinaryWriter out = new BinaryWriter().writeLong(-5).writeDoubles(many).writeInts(new int[] {7, -8});
        BinaryReader in = new BinaryReader(
                out.writeList(List.of("a", ""), out::writeString).toBytes());
        assertThat(in.readLong()).isEqualTo(-5);
        assertThat(in.readDoubles()).isEqualTo(many);
        assertThat(in.readInts()).containsExactly(7, -8);
        assertThat(in.readList(in::readString)).containsExactly("a", "");
        assertThat(in.hasMore()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 2, Integer.MAX_VALUE})
    void aLengthThatTheDataCannotHoldIsRefused(int length) {
        byte[] bytes = new BinaryWriter().writeInt(length).writeDouble(0).toBytes();
        assertThatThrownBy(() -> new BinaryReader(bytes).readDoubles()).isInstanceOf(SyrinxException.class);
    }
}
