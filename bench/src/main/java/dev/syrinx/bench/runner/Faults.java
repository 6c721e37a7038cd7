package dev.syrinx.bench.runner;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.lexicon.Vocabulary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Aligns recordings with music, noise, other voices and unsaid text, made from the LibriSpeech test set. The right
 * times are those of the same utterances, aligned one by one.
 */
final class Faults {
    private static final int SPEAKERS = 6;
    private static final int SPEECH_SECONDS = 45;
    private static final double TOLERANCE_SECONDS = 0.2;

    private final Workspace workspace;

    /** The first utterances of each speaker. */
    private final List<List<Piece>> speakers = new ArrayList<>();

    /** Running text in words of the lexicon. */
    private final List<String> novel = new ArrayList<>();

    private enum Fault {
        MUSIC("20, 70 and 10 s of synthetic music before, amid and after the speech"),
        NOISE("15 s of babble and 8 s of loud noise"),
        VOICE("40 s of another voice"),
        UNSAID("120, 600 and 80 words that are not said"),
        REPLACED("40 s of another voice in place of 110 words");

        final String title;

        Fault(String title) {
            this.title = title;
        }
    }

    /** A part of a recording: its audio, the words that are said in it, and its part of the transcript. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Piece(float[] samples, List<Said> said, List<String> text) {
        static Piece sound(float[] samples) {
            return new Piece(samples, List.of(), List.of());
        }
    }

    private record Said(String word, double startSeconds) {
        static List<Said> in(Transcript timed) {
            return timed.words().stream()
                    .map(word -> new Said(word.text(), word.time().orElseThrow().startSeconds()))
                    .toList();
        }

        boolean isNear(Said other) {
            return word.equalsIgnoreCase(other.word) && Math.abs(startSeconds - other.startSeconds) < TOLERANCE_SECONDS;
        }
    }

    private Faults(Workspace workspace) {
        this.workspace = workspace;
    }

    static List<Trial> trials(Workspace workspace) {
        Faults faults = new Faults(workspace);
        return Stream.of(Fault.values())
                .map(fault -> Trial.of(fault.title, Contender.SYRINX, () -> faults.measure(fault)))
                .toList();
    }

    private Figures measure(Fault fault) throws IOException {
        if (speakers.isEmpty()) {
            readSpeakers();
            readNovel();
        }
        Path corpus = workspace.scratch("faults/" + fault);
        Map<String, List<Said>> truth = new TreeMap<>();
        for (int speaker = 0; speaker < Math.min(SPEAKERS, speakers.size()); speaker++) {
            String id = "speaker-" + speaker;
            truth.put(id, write(recording(fault, speaker), corpus, id));
        }
        Map<String, List<Said>> found = align(corpus);
        int words = 0;
        long missed = 0;
        long misplaced = 0;
        for (Map.Entry<String, List<Said>> recording : truth.entrySet()) {
            List<Said> placed = found.getOrDefault(recording.getKey(), List.of());
            words += recording.getValue().size();
            missed += lacking(recording.getValue(), placed);
            misplaced += lacking(placed, recording.getValue());
        }
        return Figures.of(Figure.WORDS, words)
                .with(Figure.MISSED, (double) missed)
                .with(Figure.FALSE_ALARMS, (double) misplaced);
    }

    private List<Piece> recording(Fault fault, int speaker) {
        RandomGenerator random = new SplittableRandom(speaker);
        List<Piece> own = speakers.get(speaker);
        List<Piece> other = speakers.get(speakers.size() - 1 - speaker);
        Piece voice =
                Piece.sound(Sounds.looped(other.stream().map(Piece::samples).toList(), 40));
        IntFunction<Piece> music = seconds -> Piece.sound(Sounds.music(seconds, random));
        IntFunction<Piece> unsaid = count -> {
            int start = random.nextInt(novel.size() - count);
            return new Piece(new float[0], List.of(), novel.subList(start, start + count));
        };
        List<Piece> pieces = new ArrayList<>(own);
        pieces.addAll(
                own.size() / 2,
                switch (fault) {
                    case MUSIC -> List.of(music.apply(70));
                    case NOISE -> List.of(babble(15), Piece.sound(Sounds.noise(8, random)));
                    case VOICE -> List.of(voice);
                    case UNSAID -> List.of(unsaid.apply(600));
                    case REPLACED -> List.of(voice, unsaid.apply(110));
                });
        if (fault == Fault.MUSIC || fault == Fault.UNSAID) {
            pieces.add(0, fault == Fault.MUSIC ? music.apply(20) : unsaid.apply(120));
            pieces.add(fault == Fault.MUSIC ? music.apply(10) : unsaid.apply(80));
        }
        return pieces;
    }

    private Piece babble(int seconds) {
        Utterance file = Utterance.ofFile(workspace.data.resolve("corpora/noise/babble.flac"));
        return Piece.sound(
                Sounds.looped(List.of(workspace.syrinx.readAudio(file).samples()), seconds));
    }

    /** Returns the words that are said, with their times in the whole. */
    private static List<Said> write(List<Piece> pieces, Path corpus, String id) throws IOException {
        Dataset.writeWav(pieces.stream().map(Piece::samples).toList(), corpus.resolve(id + ".wav"));
        Files.writeString(
                corpus.resolve(id + ".txt"),
                pieces.stream()
                        .flatMap(piece -> piece.text.stream())
                        .collect(Collectors.joining(" "))
                        .toLowerCase(Locale.ROOT));
        List<Said> all = new ArrayList<>();
        double seconds = 0;
        for (Piece piece : pieces) {
            for (Said said : piece.said) {
                all.add(new Said(said.word, seconds + said.startSeconds));
            }
            seconds += (double) piece.samples.length / Dataset.SAMPLE_RATE;
        }
        return all;
    }

    private void readSpeakers() throws IOException {
        Map<String, List<Said>> clean = align(workspace.libriSpeech.corpus("test"));
        for (List<Utterance> speaker :
                Corpus.of(workspace.libriSpeech.utterances("test")).bySpeaker()) {
            List<Piece> pieces = new ArrayList<>();
            for (int samples = 0; samples < SPEECH_SECONDS * Dataset.SAMPLE_RATE && pieces.size() < speaker.size(); ) {
                Utterance next = speaker.get(pieces.size());
                float[] audio = workspace.syrinx.readAudio(next).samples();
                pieces.add(new Piece(
                        audio,
                        clean.getOrDefault(next.id(), List.of()),
                        next.words().orElseThrow()));
                samples += audio.length;
            }
            speakers.add(pieces);
        }
    }

    private void readNovel() throws IOException {
        Dataset dataset = workspace.libriSpeech;
        Vocabulary known = workspace.syrinx.readLexicon(dataset.lexicon).vocabulary();
        try (InputStream in =
                new GZIPInputStream(Files.newInputStream(dataset.lexicon.resolveSibling("lm-text.txt.gz")))) {
            Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\\s+"))
                    .filter(word -> known.find(word) >= 0)
                    .forEach(novel::add);
        }
    }

    private Map<String, List<Said>> align(Path corpus) throws IOException {
        Path folder = workspace.current.file("aligned");
        workspace.current.aligning(corpus, folder).run();
        return workspace.syrinx.readTranscripts(folder.resolve("words.ctm")).stream()
                .collect(Collectors.toMap(Transcript::id, Said::in));
    }

    private static long lacking(List<Said> words, List<Said> others) {
        return words.stream()
                .filter(word -> others.stream().noneMatch(word::isNear))
                .count();
    }
}
