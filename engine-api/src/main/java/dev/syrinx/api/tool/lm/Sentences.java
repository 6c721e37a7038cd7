package dev.syrinx.api.tool.lm;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.TranscriptFormat;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.tool.text.Normalisation;
import dev.syrinx.api.tool.text.Normaliser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The sentences of whatever text a language model is estimated or measured on. */
public final class Sentences {
    /** So many sentences tell whether a text is prose, and in English. */
    private static final int SAMPLE = 5000;

    private Sentences() {}

    /** Reads the sentences as they are spoken, in the spelling of a vocabulary if there is one. */
    public static void forEach(
            Syrinx engine, List<Path> sources, Optional<Vocabulary> words, Consumer<List<String>> sink) {
        Normalisation text = engine.tool(Normalisation.class);
        List<List<String>> held = new ArrayList<>();
        List<Normaliser> chosen =
                new ArrayList<>(words.map(text::forVocabulary).stream().toList());
        Runnable flush = () -> {
            if (chosen.isEmpty()) {
                chosen.add(text.forText(held));
            }
            held.forEach(sentence -> sink.accept(chosen.get(0).words(sentence)));
            held.clear();
        };
        read(engine, sources, sentence -> {
            held.add(sentence);
            if (held.size() == SAMPLE) {
                flush.run();
            }
        });
        flush.run();
    }

    /**
     * Reads corpus folders, transcripts and plain text. A file named {@code text} beside a {@code wav.scp} or
     * {@code feats.scp} is read as transcripts.
     */
    private static void read(Syrinx engine, List<Path> sources, Consumer<List<String>> sink) {
        Reporter reporter = engine.services().reporter();
        Consumer<Transcript> words = transcript -> sink.accept(transcript.texts());
        for (Path source : sources) {
            if (engine.isCorpus(source)) {
                engine.readCorpus(source).transcripts().forEach(words);
            } else if (isNamedAsTranscripts(source, engine.services())) {
                engine.readTranscripts(source).forEach(words);
            } else if (source.endsWith("text")
                    && Stream.of("wav.scp", "feats.scp")
                            .map(source::resolveSibling)
                            .anyMatch(Files::exists)) {
                reporter.info(source + " belongs to a corpus, so its first column is taken as ids.");
                engine.readTranscripts(source).forEach(words);
            } else {
                try (TextReader text = TextReader.open(source, reporter)) {
                    for (String line = text.nextLine(); line != null; line = text.nextLine()) {
                        sink.accept(TextReader.fields(line));
                    }
                }
            }
        }
    }

    private static boolean isNamedAsTranscripts(Path file, Services services) {
        String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return services.extensions(TranscriptFormat.class).stream()
                .map(TranscriptFormat::fileExtension)
                .anyMatch(ending -> !ending.isEmpty() && name.endsWith("." + ending));
    }
}
