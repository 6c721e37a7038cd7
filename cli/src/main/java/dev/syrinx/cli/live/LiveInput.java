package dev.syrinx.cli.live;

import dev.syrinx.api.Dictation;
import dev.syrinx.api.Recognition;
import dev.syrinx.api.Transcriber;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.signal.AudioStream;
import dev.syrinx.cli.print.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Transcribes standard input while it arrives.
 *
 * @param lines whether partial results are asked for, which are then shown off a terminal too, a line each
 */
public record LiveInput(InputStream in, Transcriber transcriber, PrintWriter err, boolean lines, boolean terminal) {
    public static final Path NAME = Path.of("-");
    public static final Utterance UTTERANCE = Utterance.ofFile(Path.of("stdin"));

    public static final Path SHOWN = Path.of("standard input");
    private static final int CHUNKS_PER_SECOND = 20;

    /** A line that wraps could not be erased. */
    private static final int SHOWN_CHARACTERS = 76;

    /** Passes on each phrase as it ends, and returns all of them at the end of the input. */
    public Recognition listen(Engine engine, Optional<Integer> rawRate, Consumer<List<Transcript.Word>> phrases)
            throws IOException {
        return rawRate.isPresent()
                ? listen(new RawStream(in, rawRate.get()), phrases)
                : engine.audio().streamLive(in, SHOWN, audio -> listen(audio, phrases));
    }

    private Recognition listen(AudioStream audio, Consumer<List<Transcript.Word>> phrases) throws IOException {
        List<Transcript.Word> all = new ArrayList<>();
        long samples = 0;
        try (Dictation dictation = transcriber.listen(audio.sampleRate())) {
            float[] chunk = new float[audio.sampleRate() / CHUNKS_PER_SECOND];
            String shown = "";
            int count;
            do {
                count = audio.read(chunk);
                samples += count;
                List<Transcript.Word> ended = count > 0 ? dictation.accept(chunk, count) : dictation.flush();
                if (!ended.isEmpty() || count == 0) {
                    shown = show(List.of(), shown);
                }
                if (!ended.isEmpty()) {
                    all.addAll(ended);
                    phrases.accept(ended);
                }
                // While audio is waiting, a guess would be out of date before it is read.
                if (lines || (terminal && in.available() < chunk.length)) {
                    shown = show(dictation.partial(), shown);
                }
            } while (count > 0);
        }
        return new Recognition(
                List.of(new Transcript(UTTERANCE.id(), all)),
                List.of(),
                Map.of(UTTERANCE.id(), (double) samples / audio.sampleRate()));
    }

    private String show(List<Transcript.Word> words, String before) {
        String text = words.stream().map(Transcript.Word::text).collect(Collectors.joining(" "));
        if (!text.equals(before)) {
            if (terminal) {
                err.print(Console.ERASE_LINE + text.substring(Math.max(0, text.length() - SHOWN_CHARACTERS)));
            } else if (!text.isEmpty()) {
                err.println("... " + text);
            }
            err.flush();
        }
        return text;
    }
}
