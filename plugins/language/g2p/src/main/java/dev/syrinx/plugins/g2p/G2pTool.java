package dev.syrinx.plugins.g2p;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.lexicon.Letters;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.Pronunciation;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.g2p.G2p;
import dev.syrinx.api.tool.g2p.NewWords;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses where a word's pronunciations come from: the lexicon, the word's letters, or a model. */
record G2pTool(Services services, WorkerThreads workers) implements G2p {
    /** What joins the parts of a compound or an abbreviation, and punctuation that is never said. */
    private static final Pattern SEPARATORS =
            Pattern.compile("[\\p{Pd}\\p{Z}\\s_./,;:!?\"()\u201c\u201d\u00ab\u00bb\u2026]+");

    /** A variant that is less likely than this, beside the best, is more often a false match than right. */
    private static final double LEAST_PROBABILITY = 0.02;

    private static final int SAMPLE_WORDS = 50;
    private static final Pattern INITIALS = Pattern.compile("\\p{Lu}{2,5}");
    private static final double INITIALS_PROBABILITY = 0.5;

    /** No word is longer, and the work on one that is would grow with the square of its parts. */
    private static final int MOST_CHARACTERS = 200;

    @Override
    public List<Lexicon.Entry> guess(Lexicon lexicon, Collection<String> words, int variants) {
        if (isSpelled(lexicon)) {
            return entries(words, word -> {
                List<Guess> known = lookUp(word, lexicon);
                return known.isEmpty() ? spelled(word, lexicon) : Guess.best(known, variants);
            });
        }
        boolean needsModel = words.stream()
                .filter(word -> lookUp(word, lexicon).isEmpty())
                .flatMap(G2pTool::parts)
                .anyMatch(part -> lookUp(part, lexicon).isEmpty());
        Optional<JointModel> model = needsModel
                ? new ModelCache(new Cache(services.cache(), services.reporter()), services.reporter(), workers)
                        .modelOf(lexicon)
                : Optional.empty();
        return entries(words, word -> {
            List<Guess> known = lookUp(word, lexicon);
            return !known.isEmpty()
                    ? Guess.best(known, variants)
                    : byParts(word, variants, part -> {
                        List<Guess> ways = lookUp(part, lexicon);
                        return ways.isEmpty() && model.isPresent()
                                ? Stream.concat(
                                                model.get().pronounce(part, variants).stream(),
                                                asInitials(part, lexicon).stream())
                                        .toList()
                                : ways;
                    });
        });
    }

    @Override
    public void train(Lexicon lexicon, Path model) {
        OutputFile file = OutputFile.at(model);
        List<Sample> samples = Sample.allOf(lexicon);
        if (samples.isEmpty()) {
            throw new SyrinxException("The lexicon has no words to learn from, only noises, silence or numerals.");
        }
        if (!CrossValidation.isLearnable(samples, lexicon.phones().names())) {
            services.reporter()
                    .warn("The model will guess poorly: the lexicon is too small to learn from,"
                            + " or its phones do not follow its spelling.");
        }
        JointModel.train(samples, lexicon.phones().names(), workers).write(file);
    }

    @Override
    public List<Lexicon.Entry> apply(Path file, Collection<String> words, int variants) {
        JointModel model = JointModel.read(file);
        return entries(words, word -> byParts(word, variants, part -> model.pronounce(part, variants)));
    }

    @Override
    public boolean isModel(Path file) {
        return JointModel.ENVELOPE.recognises(file);
    }

    @Override
    public NewWords readWords(Path file) {
        return new WordAddition(this, services).read(file);
    }

    @Override
    public Extended addWords(NewWords words, Model model, DecodingPlan plan, Lexicon examples) {
        return new WordAddition(this, services).add(words, model, plan, examples);
    }

    @Override
    public Lexicon spellWords(Lexicon own, Spec languageModel) {
        if (!isSpelled(own)) {
            throw new UsageException("The model's phones are not letters. Give a lexicon in its phones,"
                    + " or train it with --lexicon letters.");
        }
        Configured<LanguageModelExtension> kind = services.configure(LanguageModelExtension.class, languageModel);
        List<String> words = kind.extension()
                .create(kind.options(), own.vocabulary(), services)
                .vocabulary()
                .words();
        List<String> missing = words.stream()
                .filter(word -> own.vocabulary().find(word) == Vocabulary.ABSENT)
                .toList();
        return own.plus(Letters.entries(missing, own.phones()));
    }

    private List<Lexicon.Entry> entries(Collection<String> words, Function<String, List<Guess>> pronounce) {
        List<String> distinct = words.stream()
                .distinct()
                .filter(word -> word.length() <= MOST_CHARACTERS)
                .toList();
        List<List<Guess>> guesses = new ArrayList<>(Collections.nCopies(distinct.size(), List.of()));
        workers.forEach(distinct.size(), i -> guesses.set(i, pronounce.apply(distinct.get(i))));
        List<Lexicon.Entry> entries = new ArrayList<>();
        for (int i = 0; i < distinct.size(); i++) {
            for (Guess guess : guesses.get(i)) {
                if (guess.probability() >= LEAST_PROBABILITY) {
                    entries.add(
                            Lexicon.Entry.of(distinct.get(i), guess.phones()).withProbability(guess.probability()));
                }
            }
        }
        return entries;
    }

    private static Stream<String> parts(String word) {
        return SEPARATORS.splitAsStream(word).filter(part -> !part.isEmpty());
    }

    /** Joins the pronunciations of a word's parts. If one part has none, neither has the word. */
    private static List<Guess> byParts(String word, int variants, Function<String, List<Guess>> pronounce) {
        return parts(word)
                .map(part -> Guess.best(pronounce.apply(part), variants))
                .reduce((heads, tails) -> Guess.best(
                        heads.stream()
                                .flatMap(head -> tails.stream().map(head::followedBy))
                                .toList(),
                        variants))
                .orElse(List.of());
    }

    /** A short word in capitals may be said letter by letter. CMUdict lists the name of a letter with a full stop. */
    private static List<Guess> asInitials(String word, Lexicon lexicon) {
        if (!INITIALS.matcher(word).matches()) {
            return List.of();
        }
        return byParts(String.join(".", word.split("")), 1, letter -> {
                    List<Guess> name = lookUp(letter + ".", lexicon);
                    return name.isEmpty() ? lookUp(letter, lexicon) : name;
                })
                .stream()
                .map(guess -> new Guess(guess.phones(), INITIALS_PROBABILITY))
                .toList();
    }

    /** The fullest form comes first, since a lexicon does not keep the order of its variants. */
    private static List<Guess> lookUp(String word, Lexicon lexicon) {
        int id = lexicon.vocabulary().find(word);
        return id == Vocabulary.ABSENT
                ? List.of()
                : lexicon.pronunciations(id).stream()
                        .sorted(Comparator.comparingInt(Pronunciation::length).reversed())
                        .map(way -> new Guess(phonesOf(way, lexicon), Math.exp(way.logProbability())))
                        .toList();
    }

    private static List<String> phonesOf(Pronunciation way, Lexicon lexicon) {
        return IntStream.range(0, way.length())
                .map(way::phone)
                .mapToObj(lexicon.phones()::name)
                .toList();
    }

    /** Whether the phones of nearly every word in a sample are its letters. A user may have added some others. */
    private static boolean isSpelled(Lexicon lexicon) {
        int size = lexicon.vocabulary().size();
        List<String> sample = IntStream.iterate(0, id -> id < size, id -> id + 1 + size / SAMPLE_WORDS)
                .filter(id -> Sample.isWord(
                        lexicon.vocabulary().word(id),
                        lexicon.pronunciations(id).get(0)))
                .mapToObj(lexicon.vocabulary()::word)
                .toList();
        long spelled = Letters.entries(sample, lexicon.phones()).stream()
                .filter(entry -> lookUp(entry.word(), lexicon).stream()
                        .anyMatch(way -> way.phones().equals(entry.phones())))
                .count();
        return spelled > 0.8 * sample.size();
    }

    private static List<Guess> spelled(String word, Lexicon lexicon) {
        return Letters.entries(List.of(word), lexicon.phones()).stream()
                .map(entry -> new Guess(entry.phones(), 1))
                .toList();
    }
}
