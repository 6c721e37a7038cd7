package dev.syrinx.plugins.kaldi.fst;

import dev.syrinx.plugins.kaldi.io.ByteInput;
import dev.syrinx.plugins.kaldi.io.MappedBytes;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What every file of OpenFst's begins with.
 *
 * @param type how the states are stored, such as {@code vector}
 * @param arcType the kind of weights, such as {@code standard}
 * @param aligned whether arrays begin at multiples of 16 bytes
 * @param start -1 if there are no states
 * @param states -1 if the writer could not count them beforehand
 * @param words the table of output labels, if the file has one
 */
public record FstHeader(
        String type,
        String arcType,
        int version,
        boolean aligned,
        long start,
        long states,
        long arcs,
        Optional<SymbolTable> words) {
    public static final int MAGIC = 2_125_659_606;

    private static final int HAS_INPUT_TABLE = 1;
    private static final int HAS_OUTPUT_TABLE = 2;
    private static final int ALIGNED = 4;

    /** Whether an FST begins at a place in these bytes. */
    public static boolean beginsAt(byte[] bytes, int place) {
        return bytes.length >= place + Integer.BYTES
                && ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(place) == MAGIC;
    }

    /** How the states of a file are stored. */
    public static String typeOf(Path file) {
        ByteInput in = MappedBytes.open(file).from(0, Fst.SUBJECT);
        return in.readInt() == MAGIC ? in.readString() : "";
    }

    static FstHeader read(ByteInput in) {
        if (in.readInt() != MAGIC) {
            throw in.fault("is not in OpenFst's format");
        }
        String type = in.readString();
        String arcType = in.readString();
        int version = in.readInt();
        int flags = in.within(in.readInt(), HAS_INPUT_TABLE | HAS_OUTPUT_TABLE | ALIGNED);
        in.readLong();
        long start = in.readLong();
        long states = in.readLong();
        long arcs = in.readLong();
        if ((flags & HAS_INPUT_TABLE) != 0) {
            SymbolTable.skip(in);
        }
        Optional<SymbolTable> words =
                (flags & HAS_OUTPUT_TABLE) != 0 ? Optional.of(SymbolTable.read(in)) : Optional.empty();
        return new FstHeader(type, arcType, version, (flags & ALIGNED) != 0, start, states, arcs, words);
    }
}
