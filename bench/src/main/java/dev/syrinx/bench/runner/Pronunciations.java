package dev.syrinx.bench.runner;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lexicon.Lexicon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Guessed pronunciations, added words, and letters as phones. */
final class Pronunciations {
    /** The long list of added words has one in so many of the dictionary's words that the trigram lacks. */
    private static final int UNSAID_STEP = 53;

    private Pronunciations() {}

    /** Every tenth word of the dictionary is held out, with all its pronunciations. */
    static List<Trial> guessed(Workspace workspace) {
        Build build = workspace.current;
        return List.of(
                Trial.of("`g2p train`", Contender.SYRINX, () -> {
                    Path seen = Files.write(build.file("seen"), lines(share(workspace, word -> word % 10 != 9)));
                    Path model = Workspace.cleared(build.file("g2p"));
                    return build.command("g2p", "train", "--lexicon", seen, "--out", model)
                            .measure()
                            .with(Figure.DISK_MEGABYTES, Files.size(model) / 1e6);
                }),
                Trial.of("`g2p apply`", Contender.SYRINX, () -> {
                    List<Lexicon.Entry> unseen = share(workspace, word -> word % 10 == 9);
                    List<String> words =
                            unseen.stream().map(Lexicon.Entry::word).distinct().toList();
                    Figures usage = build.command("g2p", "apply", "--model", build.file("g2p"))
                            .with(Files.write(build.file("unseen"), words))
                            .to(build.file("guesses"))
                            .measure();
                    Set<String> right = Set.copyOf(lines(unseen));
                    long hits = lines(workspace
                                    .syrinx
                                    .readLexicon(build.file("guesses"))
                                    .entries())
                            .stream()
                            .filter(right::contains)
                            .count();
                    return usage.with(Figure.WORDS, words.size()).with(Figure.WRONG, 100 - 100.0 * hits / words.size());
                }));
    }

    static List<Trial> added(Workspace workspace) {
        String work = "`decode --model en-us`";
        return List.of(
                Trial.of(work, Contender.SYRINX, "no words added", () -> recognise(workspace, false, false)),
                Trial.of(work, Contender.SYRINX, "the missing words", () -> recognise(workspace, true, false)),
                Trial.of(
                        work, Contender.SYRINX, "those and a thousand others", () -> recognise(workspace, true, true)));
    }

    static List<Trial> letters(Workspace workspace) {
        Dataset an4 = workspace.an4;
        Build build = workspace.current;
        Function<Object, Trial.Measurement> spelledBy = lexicon -> () -> {
            build.train(an4, "spelled", "--lexicon", lexicon);
            return Figures.of(
                    Figure.WER,
                    build.decode(an4, build.file("spelled.model"), "--lexicon", lexicon)
                            .get(Figure.WER));
        };
        return List.of(
                Trial.of("AN4 with a bigram", Contender.SYRINX, "letters", spelledBy.apply("letters")),
                Trial.of("AN4 with a bigram", Contender.SYRINX, "its lexicon", spelledBy.apply(an4.lexicon)));
    }

    /** The missing words are those of the test set that the trigram lacks. The others are not said. */
    private static Figures recognise(Workspace workspace, boolean addsMissing, boolean addsOthers) throws IOException {
        Build build = workspace.current;
        Dataset dataset = workspace.libriSpeech;
        List<Transcript> references = Corpus.of(dataset.utterances("test")).transcripts();
        Set<String> known = trigramWords(workspace);
        Set<String> listed = references.stream()
                .flatMap(each -> words(each).stream())
                .filter(word -> !known.contains(word))
                .collect(Collectors.toCollection(TreeSet::new));
        List<Transcript> others = references.stream()
                .filter(each -> Collections.disjoint(words(each), listed))
                .toList();
        if (addsOthers) {
            List<String> rare = dictionary(workspace).entries().stream()
                    .map(Lexicon.Entry::word)
                    .filter(word -> !known.contains(word))
                    .distinct()
                    .toList();
            IntStream.range(0, rare.size() / UNSAID_STEP).forEach(i -> listed.add(rare.get(i * UNSAID_STEP)));
        }
        List<Object> options =
                addsMissing ? List.of("--add-words", Files.write(build.file("added"), listed)) : List.of();
        double wer =
                build.decodeWith(dataset, List.of("--model", "en-us"), options).get(Figure.WER);
        List<Transcript> hypotheses = workspace.syrinx.readTranscripts(build.file("out.hyp"));
        List<String> said = tokens(references, listed);
        List<String> missed = new ArrayList<>(said);
        List<String> heard = tokens(hypotheses, listed);
        heard.forEach(missed::remove);
        return Figures.of(Figure.WER, wer)
                .with(
                        Figure.OTHER_WER,
                        100 * workspace.errors(others, hypotheses).overall().rate())
                .with(Figure.WORDS, said.size())
                .with(Figure.MISSED, missed.size())
                .with(Figure.FALSE_ALARMS, heard.size() - said.size() + missed.size());
    }

    /** Each listed word with the id of its utterance. */
    private static List<String> tokens(List<Transcript> transcripts, Set<String> listed) {
        return transcripts.stream()
                .flatMap(each -> words(each).stream().filter(listed::contains).map(word -> each.id() + " " + word))
                .toList();
    }

    private static List<String> words(Transcript transcript) {
        return transcript.texts().stream()
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    private static Set<String> trigramWords(Workspace workspace) throws IOException {
        Path trigram = workspace.unpackedPlugin("model-en-us").resolve("dev/syrinx/plugins/english/en-us.lm.bin");
        Path arpa = Workspace.made(
                workspace.current.file("en-us.arpa"),
                file -> workspace
                        .current
                        .command("lm", "convert", trigram, "--out", file)
                        .run());
        try (Stream<String> lines = Files.lines(arpa)) {
            return lines.takeWhile(line -> !line.startsWith("\\2-grams"))
                    .filter(line -> line.startsWith("-"))
                    .map(line -> TextReader.fields(line).get(1))
                    .collect(Collectors.toSet());
        }
    }

    /** The dictionary's entries for the words of some ranks. */
    private static List<Lexicon.Entry> share(Workspace workspace, IntPredicate rank) throws IOException {
        Lexicon lexicon = dictionary(workspace);
        return IntStream.range(0, lexicon.vocabulary().size())
                .filter(rank)
                .boxed()
                .flatMap(word -> lexicon.entriesOf(word).stream())
                .toList();
    }

    private static Lexicon dictionary(Workspace workspace) throws IOException {
        Build build = workspace.current;
        return workspace.syrinx.readLexicon(Workspace.made(
                build.file("en-us.dict"),
                file -> build.command("model", "lexicon", "en-us", "--out", file)
                        .run()));
    }

    private static List<String> lines(List<Lexicon.Entry> entries) {
        return entries.stream()
                .map(entry -> entry.word() + " " + String.join(" ", entry.phones()))
                .toList();
    }
}
