package dev.syrinx.bench.runner;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.bench.VoskTranscribing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The comparisons on the bundled English models. Every contender gets loose WAV files, so none knows the speakers. */
final class English {
    private English() {}

    static List<Trial> bundledTrigram(Workspace workspace) {
        String work = "With the bundled trigram";
        List<Trial> trials = new ArrayList<>();
        workspace
                .builds()
                .forEach(build -> trials.add(
                        Trial.of(work, build.contender, () -> transcribe(workspace, build, mixtures(build)))));
        trials.add(Trial.of(
                        work,
                        Contender.POCKETSPHINX,
                        () -> pocketSphinx(
                                workspace,
                                workspace.unpackedPlugin("model-en-us").resolve("dev/syrinx/plugins/english")))
                .onlyOnce());
        return trials;
    }

    static List<Trial> debianTrigram(Workspace workspace) {
        String work = "With Debian's trigram";
        List<Object> command = List.of(mixtures(workspace.current), "--lm", Sphinx.ENGLISH.resolve("en-us.lm.bin"));
        return List.of(
                Trial.of(work, Contender.SYRINX, () -> transcribe(workspace, workspace.current, command))
                        .needing(Contender.POCKETSPHINX),
                Trial.of(work, Contender.POCKETSPHINX, () -> pocketSphinx(workspace, Sphinx.ENGLISH))
                        .onlyOnce());
    }

    static List<Trial> vosk(Workspace workspace) {
        Build build = workspace.current;
        Dataset dataset = workspace.libriSpeech;
        String work = "The test set";
        Trial.Measurement vosk = () -> {
            Path zip = workspace.unpackedPlugin("model-en-us-tdnn").resolve("dev/syrinx/plugins/englishtdnn/model.zip");
            Path hypotheses = workspace.scratch("vosk").resolve("out.hyp");
            return Command.java(VoskTranscribing.class)
                    .with(workspace.unpacked(zip).resolve("assets/model-en-us"), hypotheses, dataset.wavFiles("test"))
                    .measure()
                    .with(Figure.WER, workspace.wer(dataset.corpus("test"), hypotheses));
        };
        return List.of(
                Trial.of(work, Contender.SYRINX, () -> transcribe(workspace, build, List.of("transcribe"))),
                Trial.of(work, Contender.VOSK, vosk).onlyOnce(),
                Trial.of(
                        "Its shortest file",
                        Contender.SYRINX,
                        () -> build.command("transcribe", shortest(dataset)).measure()));
    }

    /** The first four utterances of each dev speaker as one recording, from a file and from standard input. */
    static List<Trial> live(Workspace workspace) {
        String work = "Transcribe";
        return List.of(
                Trial.of(
                        work,
                        Contender.SYRINX,
                        "as a file",
                        () -> transcribeJoined(workspace, speakers(workspace), "joined.wav")),
                Trial.of(work, Contender.SYRINX, "live", () -> transcribeJoined(workspace, speakers(workspace), "-")),
                Trial.of(
                        work,
                        Contender.SYRINX,
                        "live, with `--partial`",
                        () -> transcribeJoined(workspace, speakers(workspace), "--partial", "-")));
    }

    private static Path speakers(Workspace workspace) throws IOException {
        Dataset dataset = workspace.libriSpeech;
        return dataset.joined(
                "live",
                Corpus.of(dataset.utterances("dev")).bySpeaker().stream()
                        .flatMap(speaker -> speaker.stream().limit(4))
                        .toList());
    }

    /** The words of a single recording come without its id. */
    private static Figures transcribeJoined(Workspace workspace, Path corpus, Object... input) throws IOException {
        Build build = workspace.current;
        build.warmUp(mixtures(build), shortest(workspace.libriSpeech));
        Path words = build.file("words.txt");
        Figures usage = build.command(mixtures(build))
                .with(input)
                .in(corpus)
                .from(corpus.resolve("joined.wav"))
                .to(words)
                .measure();
        Transcript heard = Transcript.untimed(
                "joined", List.of(Files.readString(words).strip().split("\\s+")));
        return usage.with(Figure.WER, workspace.wer(corpus, List.of(heard)));
    }

    /** The first six minutes and the first hour of the training set, each as one file. */
    static List<Trial> longRecordings(Workspace workspace) {
        Build build = workspace.current;
        List<Trial> trials = new ArrayList<>();
        for (int minutes : List.of(6, 60)) {
            trials.add(Trial.of(
                    "`transcribe`",
                    Contender.SYRINX,
                    minutes + " minutes",
                    () -> transcribeJoined(workspace, recording(workspace, minutes), "joined.wav")));
            trials.add(Trial.of("`align`", Contender.SYRINX, minutes + " minutes", () -> {
                Path corpus = recording(workspace, minutes);
                Path out = build.file("aligned");
                Figures usage = build.aligning(corpus, out).measure();
                int said = workspace
                        .syrinx
                        .readCorpus(corpus)
                        .transcripts()
                        .get(0)
                        .words()
                        .size();
                int placed = workspace
                        .syrinx
                        .readTranscripts(out.resolve("words.ctm"))
                        .get(0)
                        .words()
                        .size();
                return usage.with(Figure.PLACED, 100.0 * placed / said);
            }));
        }
        return trials;
    }

    private static Path recording(Workspace workspace, int minutes) throws IOException {
        List<Utterance> chosen = new ArrayList<>();
        double seconds = 0;
        for (Utterance utterance : workspace.libriSpeech.utterances("train")) {
            if (seconds < 60 * minutes) {
                chosen.add(utterance);
                seconds += workspace.syrinx.readAudio(utterance).endSeconds();
            }
        }
        return workspace.libriSpeech.joined(minutes + "-minutes", chosen);
    }

    /** In 1.0.0 the mixtures were the default. */
    private static List<Object> mixtures(Build build) {
        return build.contender == Contender.RELEASE ? List.of("transcribe") : List.of("transcribe", "--model", "en-us");
    }

    private static Figures transcribe(Workspace workspace, Build build, List<Object> command) throws IOException {
        Dataset dataset = workspace.libriSpeech;
        return build.recognise(dataset.corpus("test"), command, shortest(dataset), dataset.wavFiles("test"));
    }

    private static Path shortest(Dataset dataset) throws IOException {
        return Collections.min(
                dataset.wavFiles("test"),
                Comparator.comparing(file -> file.toFile().length()));
    }

    /** Takes the folder of the dictionary and the trigram. */
    private static Figures pocketSphinx(Workspace workspace, Path folder) throws IOException {
        return new Sphinx(workspace)
                .pocketSphinx(
                        workspace.libriSpeech,
                        "-hmm",
                        Sphinx.ENGLISH.resolve("en-us"),
                        "-lm",
                        folder.resolve("en-us.lm.bin"),
                        "-dict",
                        folder.resolve("cmudict-en-us.dict"));
    }
}
