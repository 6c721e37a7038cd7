package dev.syrinx.plugins.corpora;

import dev.syrinx.api.corpus.Turn;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.tool.corpus.Corpora;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One audio file that was named by itself, with its transcripts. */
public final class TranscribedRecording {
    private TranscribedRecording() {}

    /** See {@link Corpora#transcribed}. */
    public static List<Utterance> read(Path audio, List<Path> transcripts, Reporter reporter) {
        Utterance whole = Utterance.ofFile(audio);
        if (transcripts.contains(audio) || FileTree.name(audio).matches("(?i).*\\.(txt|textgrid)")) {
            throw new UsageException(audio + " is not audio. Name the recording, and give its transcript with --text.");
        }
        if (transcripts.isEmpty()) {
            SidecarFiles beside = new SidecarFiles(audio, reporter);
            return turnsOrWhole(
                    beside.turns(whole.id()),
                    whole,
                    beside.words(),
                    "There is no transcript " + audio.resolveSibling(FileTree.stem(audio) + ".txt") + " for " + audio
                            + ". Name it with --text.");
        }
        Path first = transcripts.get(0);
        if (transcripts.size() == 1 && Corpora.isTextGrid(first)) {
            GridTranscript grid = new GridTranscript(TextGrid.read(first, reporter));
            return turnsOrWhole(
                    grid.turns(whole.id(), whole.source()),
                    whole,
                    grid.words(),
                    first + " has no tier of words or sentences. Name one after its speaker, and fill it in.");
        }
        if (transcripts.size() == 1) {
            return List.of(whole.withWords(Lines.fields(first, reporter)));
        }
        if (transcripts.stream().anyMatch(Corpora::isTextGrid)) {
            throw new UsageException("Give one TextGrid for all channels, or plain text for each.");
        }
        Function<Path, String> names = Utterances.ids(transcripts);
        return IntStream.rangeClosed(1, transcripts.size())
                .mapToObj(channel -> new Turn(whole.id(), names.apply(transcripts.get(channel - 1)), channel)
                        .withContentOf(new Utterance(
                                whole.id(),
                                whole.source().onChannel(channel),
                                TimeSpan.ALL,
                                Optional.empty(),
                                Optional.of(Lines.fields(transcripts.get(channel - 1), reporter)))))
                .toList();
    }

    private static List<Utterance> turnsOrWhole(
            List<Utterance> turns, Utterance whole, Optional<List<String>> words, String lack) {
        return turns.isEmpty() ? List.of(whole.withWords(words.orElseThrow(() -> new SyrinxException(lack)))) : turns;
    }
}
