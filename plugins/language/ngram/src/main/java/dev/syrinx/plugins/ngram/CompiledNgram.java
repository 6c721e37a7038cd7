package dev.syrinx.plugins.ngram;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.plugins.ngram.storage.ArrayFile;
import dev.syrinx.plugins.ngram.storage.Ints;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * An n-gram's arrays as they lie in memory, in an {@link ArrayFile}, so that loading it is mapping or copying.
 *
 * @param warnings what was said when the original was read
 */
record CompiledNgram(NgramModel model, List<String> warnings) {
    private static final String MAGIC = "SYRINXLM";

    /**
     * The second number goes up whenever the meaning of an array changes, the hashing in {@link ChildIndex} included.
     */
    private static final byte[] SIGNATURE = (MAGIC + "\1\0\0\0" + "\2\0\0\0").getBytes(StandardCharsets.US_ASCII);

    /** Look-ups are faster on the heap, which for a file up to this size soon repays the copying. */
    private static final long MAX_COPIED_BYTES = 128 << 20;

    static boolean recognises(byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).startsWith(MAGIC);
    }

    /** A mapped model turns to its {@code replacement}, which must be equal, wherever it proves damaged. */
    static CompiledNgram read(Path file, long heapBytes, Supplier<List<Ints>> replacement) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException("a compiled language model must be a plain file");
        }
        boolean mapped = Files.size(file) > Math.min(MAX_COPIED_BYTES, heapBytes / 4);
        ArrayFile stored = ArrayFile.read(
                file, SIGNATURE, mapped, number -> replacement.get().get(number));
        BinaryReader text = stored.description();
        List<String> warnings = text.readList(text::readString);
        Vocabulary vocabulary = new Vocabulary(text.readList(text::readString));
        List<Ints> arrays = stored.arrays();
        ChildIndex index = new ChildIndex(new NgramTrie(text.readInts(), arrays.get(3), arrays.get(4)), arrays.get(2));
        return new CompiledNgram(new NgramModel(vocabulary, index, arrays.get(0), arrays.get(1)), warnings);
    }

    void write(OutputStream out) throws IOException {
        BinaryWriter text = new BinaryWriter();
        text.writeList(warnings, text::writeString)
                .writeList(model.vocabulary().words(), text::writeString)
                .writeInts(IntStream.rangeClosed(0, model.order() + 1)
                        .map(model.trie()::first)
                        .toArray());
        ArrayFile.write(SIGNATURE, model.arrays(), text.toBytes(), out);
    }
}
