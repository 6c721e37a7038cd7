package dev.syrinx.plugins.discovered;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.signal.Features;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Gathers the tokens of a corpus into templates, one for each pronunciation that is to be learned. */
final class Templates {
    /** No unit is expected to be shorter than this. */
    private static final int FRAMES_PER_FIRST_SLOT = 2;

    /** A word gets a further pronunciation for every so many tokens. */
    private static final int TOKENS_PER_VARIANT = 40;

    /** Two slots let a unit be split, and let a border move. */
    private static final int SLOTS_PER_UNIT = 2;

    private record Variant(String word, List<Integer> phones) {}

    private Templates() {}

    /**
     * Knows only where words begin and end, and so stretches their tokens evenly. Those of a common word are parted by
     * length, since a hurried word is said otherwise than a careful one.
     */
    static List<Template> stretched(Tokens tokens, FittingData data, int dimension, int mostVariants) {
        List<Template> templates = new ArrayList<>();
        IdentityHashMap<Token, Template> owners = new IdentityHashMap<>();
        for (List<Token> group : grouped(tokens, Token::word)) {
            List<Token> same = group.stream()
                    .sorted(Comparator.comparingInt(Token::frames))
                    .toList();
            int variants = Math.max(1, Math.min(mostVariants, same.size() / TOKENS_PER_VARIANT));
            for (int variant = 0; variant < variants; variant++) {
                List<Token> alike =
                        same.subList(variant * same.size() / variants, (variant + 1) * same.size() / variants);
                Token median = alike.get(alike.size() / 2);
                Template template =
                        new Template(median.word(), Math.max(1, median.frames() / FRAMES_PER_FIRST_SLOT), dimension);
                templates.add(template);
                alike.forEach(token -> owners.put(token, template));
            }
        }
        fill(tokens, data, owners, token -> List.of(token.start(), token.end()));
        return templates;
    }

    /** Lays the tokens of each pronunciation over one another unit by unit. */
    static List<Template> aligned(Tokens tokens, FittingData data, int dimension) {
        List<Template> templates = new ArrayList<>();
        IdentityHashMap<Token, Template> owners = new IdentityHashMap<>();
        for (List<Token> alike : grouped(tokens, token -> new Variant(token.word(), token.phones()))) {
            Template template = new Template(
                    alike.get(0).word(), SLOTS_PER_UNIT * alike.get(0).phones().size(), dimension);
            templates.add(template);
            alike.forEach(token -> owners.put(token, template));
        }
        fill(tokens, data, owners, Token::bounds);
        return templates;
    }

    private static <K> Collection<List<Token>> grouped(Tokens tokens, Function<Token, K> key) {
        return tokens.all()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static void fill(
            Tokens tokens,
            FittingData data,
            IdentityHashMap<Token, Template> owners,
            Function<Token, List<Integer>> bounds) {
        for (Utterance utterance : data.utterances()) {
            Features features = data.features(utterance);
            for (Token token : tokens.of(utterance)) {
                Objects.requireNonNull(owners.get(token)).add(features, bounds.apply(token));
            }
        }
    }
}
