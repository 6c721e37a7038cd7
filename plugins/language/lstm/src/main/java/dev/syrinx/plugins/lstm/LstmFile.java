package dev.syrinx.plugins.lstm;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Envelope;
import dev.syrinx.api.io.OutputFile;
import java.nio.file.Path;

/** A trained model, as it is stored. The weights are in the order of {@link Layers}. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LstmFile(Tokens tokens, Shape shape, float[] weights) {
    private static final int VERSION = 1;

    static final Envelope ENVELOPE =
            new Envelope("SYRINX-LSTM\n", "LSTM language model", "syrinx lm train --kind lstm", VERSION);

    static LstmFile read(Path file) {
        BinaryReader in = ENVELOPE.read(file).body();
        Tokens tokens = Tokens.read(in);
        return new LstmFile(tokens, new Shape(tokens.size(), in.readInt(), in.readInt()), in.readFloats());
    }

    void write(Path file) {
        BinaryWriter body = new BinaryWriter();
        tokens.write(body);
        body.writeInt(shape.embedding()).writeInt(shape.width()).writeFloats(weights);
        OutputFile.at(file).write(out -> ENVELOPE.write(VERSION, body.toBytes(), out));
    }
}
