package dev.syrinx.plugins.discovered;

import dev.syrinx.api.alignment.Alignment;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One time that a word was said, as a model aligned it.
 *
 * @param phones the pronunciation that it took
 * @param bounds the first frame of each phone, and then the frame after the last
 */
record Token(String word, List<Integer> phones, List<Integer> bounds) {
    /** The tokens of an alignment with these words. */
    static List<Token> of(Alignment alignment, List<String> words) {
        Map<Integer, List<Alignment.Phone>> byPosition = alignment.phones().stream()
                .filter(phone -> phone.word() != Alignment.PAUSE)
                .collect(Collectors.groupingBy(Alignment.Phone::word, TreeMap::new, Collectors.toList()));
        return byPosition.values().stream()
                .map(phones -> new Token(
                        words.get(phones.get(0).word()),
                        phones.stream().map(phone -> phone.context().phone()).toList(),
                        Stream.concat(
                                        Stream.of(phones.get(0).startFrame()),
                                        phones.stream().map(Alignment.Phone::endFrame))
                                .toList()))
                .toList();
    }

    static Token read(BinaryReader in) {
        return new Token(in.readString(), in.readList(in::readInt), in.readList(in::readInt));
    }

    void write(BinaryWriter out) {
        out.writeString(word).writeList(phones, out::writeInt).writeList(bounds, out::writeInt);
    }

    int start() {
        return bounds.get(0);
    }

    int end() {
        return bounds.get(phones.size());
    }

    int frames() {
        return end() - start();
    }
}
