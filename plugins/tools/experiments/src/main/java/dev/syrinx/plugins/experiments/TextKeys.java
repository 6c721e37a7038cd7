package dev.syrinx.plugins.experiments;

import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.lexicon.Lexicon;
import java.util.List;

/** Cache keys for transcripts and lexicons. */
final class TextKeys {
    private TextKeys() {}

    static CacheKey text(List<Transcript> transcripts) {
        return CacheKey.of(
                "text",
                transcripts.stream()
                        .map(text -> text.id() + " " + String.join(" ", text.texts()))
                        .toArray());
    }

    static CacheKey lexicon(Lexicon lexicon) {
        return CacheKey.of(
                "lexicon",
                lexicon.entries().stream()
                        .map(e -> List.of(e.word(), e.phones(), e.probability(), e.pauseProbability(), e.output()))
                        .toArray());
    }
}
