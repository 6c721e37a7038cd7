package dev.syrinx.plugins.discovered;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.pass.Example;
import dev.syrinx.api.pass.Tally;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Where each word of the training data is. */
public final class Tokens implements Tally<Tokens> {
    private final Vocabulary vocabulary;
    private final SortedMap<String, List<Token>> byId = new TreeMap<>();

    Tokens(Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
    }

    @Override
    public void add(Example example) {
        Utterance utterance = example.utterance();
        byId.put(
                utterance.id(),
                Token.of(example.align(), vocabulary.respell(utterance.words().orElseThrow())));
    }

    @Override
    public void merge(Tokens other) {
        byId.putAll(other.byId);
    }

    @Override
    public void write(BinaryWriter out) {
        out.writeList(
                byId.entrySet(),
                entry -> out.writeString(entry.getKey()).writeList(entry.getValue(), token -> token.write(out)));
    }

    @Override
    public void read(BinaryReader in) {
        for (int left = in.readInt(); left > 0; left--) {
            byId.put(in.readString(), in.readList(() -> Token.read(in)));
        }
    }

    /** None, if the utterance could not be aligned. */
    List<Token> of(Utterance utterance) {
        return byId.getOrDefault(utterance.id(), List.of());
    }

    Stream<Token> all() {
        return byId.values().stream().flatMap(List::stream);
    }
}
