package dev.syrinx.bench.runner;

import dev.syrinx.api.corpus.AudioSource;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.signal.TimeSpan;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** A corpus with its lexicon, in the forms that the contenders read. Each is made when it is first asked for. */
final class Dataset {
    static final int SAMPLE_RATE = 16_000;

    final String name;
    final String title;
    final Path lexicon;

    private final Workspace workspace;
    private final Path source;
    private final String lmText;

    Dataset(Workspace workspace, String name, String title, String lmText) {
        this.workspace = workspace;
        this.name = name;
        this.title = title;
        this.lmText = lmText;
        source = workspace.data.resolve("corpora").resolve(name);
        lexicon = source.resolve("lexicon.txt");
    }

    /**
     * The utterances of {@code train}, {@code dev} or {@code test}. SphinxTrain refuses a part of AN4's training set.
     */
    List<Utterance> utterances(String set) {
        List<Utterance> all = workspace.syrinx.readCorpus(source.resolve(set)).utterances();
        if (!set.equals("train")) {
            return workspace.sampled(all, 1);
        }
        return name.equals("an4") ? all : workspace.sampled(all, 8);
    }

    /** A set as a corpus in Kaldi's layout, on the original audio files. */
    Path corpus(String set) throws IOException {
        return corpus(set, utterances(set));
    }

    Path corpus(String folderName, List<Utterance> utterances) throws IOException {
        return Workspace.made(folder().resolve(folderName), folder -> write(folder, utterances, Dataset::fileOf));
    }

    /** The same on WAV files, for the peers. */
    Path wavCorpus(String set) throws IOException {
        return Workspace.made(folder().resolve(set + "-wav"), folder -> {
            wavFiles(set);
            Path wavs = wavFolder();
            write(folder, utterances(set), utterance -> wavs.resolve(utterance.id() + ".wav"));
        });
    }

    Path wavFolder() throws IOException {
        return workspace.scratch(name + "/wav");
    }

    List<Path> wavFiles(String set) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Utterance utterance : utterances(set)) {
            files.add(Workspace.made(
                    wavFolder().resolve(utterance.id() + ".wav"),
                    file -> writeWav(samplesOf(List.of(utterance)), file)));
        }
        return files;
    }

    /** A corpus of one recording, {@code joined.wav}, of these utterances in a row. */
    Path joined(String folderName, List<Utterance> utterances) throws IOException {
        return Workspace.made(folder().resolve(folderName), folder -> {
            Path file = Files.createDirectories(folder).resolve("joined.wav");
            writeWav(samplesOf(utterances), file);
            List<String> words = utterances.stream()
                    .flatMap(each -> each.words().orElseThrow().stream())
                    .toList();
            write(folder, List.of(Utterance.ofFile(file).withWords(words).withSpeaker("joined")), Dataset::fileOf);
        });
    }

    /** An ARPA file. Sphinx4 wants its name to end in {@code .lm}. A trial run has a small one, of the transcripts. */
    Path ngram(int order) throws IOException {
        return Workspace.made(
                folder().resolve(order + "-gram.lm"),
                file -> workspace
                        .current
                        .command("lm", "train", "--order", order, "--lexicon", lexicon, "--out", file)
                        .with(lmText())
                        .run());
    }

    Path lmText() {
        return source.resolve(workspace.isSample() ? "train" : lmText);
    }

    static Path fileOf(Utterance utterance) {
        return ((AudioSource.File) utterance.source()).path().toAbsolutePath().normalize();
    }

    private Path folder() throws IOException {
        return workspace.scratch(name);
    }

    private static void write(Path folder, List<Utterance> utterances, Function<Utterance, Path> audio)
            throws IOException {
        Map<String, Function<Utterance, Object>> lists = new HashMap<>();
        lists.put("wav.scp", audio::apply);
        lists.put("utt2spk", Utterance::speakerKey);
        lists.put("text", each -> String.join(" ", each.words().orElseThrow()));
        if (utterances.stream().noneMatch(each -> each.span().equals(TimeSpan.ALL))) {
            lists.put(
                    "segments",
                    each -> each.id() + " " + each.span().startSeconds() + " "
                            + each.span().endSeconds());
        }
        Files.createDirectories(folder);
        for (Map.Entry<String, Function<Utterance, Object>> list : lists.entrySet()) {
            Files.write(
                    folder.resolve(list.getKey()),
                    utterances.stream()
                            .map(each -> each.id() + " " + list.getValue().apply(each))
                            .toList());
        }
    }

    private List<float[]> samplesOf(List<Utterance> utterances) {
        return utterances.stream()
                .map(each -> workspace.syrinx.readAudio(each).samples())
                .toList();
    }

    static void writeWav(List<float[]> pieces, Path file) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (float[] piece : pieces) {
            for (float sample : piece) {
                bytes.write((int) sample);
                bytes.write((int) sample >> 8);
            }
        }
        AudioFormat format = new AudioFormat(SAMPLE_RATE, 16, 1, true, false);
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(bytes.toByteArray()), format, bytes.size() / 2),
                AudioFileFormat.Type.WAVE,
                file.toFile());
    }
}
