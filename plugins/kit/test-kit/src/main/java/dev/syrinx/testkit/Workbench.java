package dev.syrinx.testkit;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.Settings;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.AudioWriter;
import dev.syrinx.api.format.CorpusSource;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The engines, speech and model that contracts work with. Each is made when it is first needed. */
final class Workbench implements AutoCloseable {
    static final int SAMPLE_RATE = 16_000;

    private static final Spec SPEECH = Spec.parse(
            "digits:train-words=120,dev-words=1,test-words=24,tempo=1,snr=25,variation=1,coarticulation-ms=26");

    private final Path folder;
    private final Settings settings;
    private final Syrinx syrinx;
    private @Nullable Syrinx onOneThread;

    Workbench(Path temporary, List<NamedExtension> extensions) {
        folder = temporary.resolve("speech");
        Settings given =
                Settings.defaults().withCache(temporary.resolve("cache")).withThreads(3);
        String bundled = System.getProperty("syrinx.plugins");
        given = bundled == null ? given : given.withInstalledPlugins(false).withPlugins(Path.of(bundled));
        for (NamedExtension extension : extensions) {
            given = given.withExtension(extension);
        }
        settings = given;
        syrinx = Syrinx.open(settings);
        Configured<CorpusSource> source = syrinx.services().configure(CorpusSource.class, SPEECH);
        io(() -> source.extension().create(source.options(), Files.createDirectory(folder), syrinx.services()));
    }

    Syrinx syrinx() {
        return syrinx;
    }

    Syrinx onOneThread() {
        if (onOneThread == null) {
            onOneThread = Syrinx.open(settings.withThreads(1));
        }
        return onOneThread;
    }

    Path folder() {
        return folder;
    }

    Corpus training() {
        return syrinx.readCorpus(folder.resolve("train"));
    }

    Corpus test() {
        return syrinx.readCorpus(folder.resolve("test"));
    }

    TrainingPlan plan(Chain frontEnd, Chain units) {
        return new TrainingPlan(
                new TrainingPlan.FromNothing(frontEnd),
                Optional.of(syrinx.readLexicon(folder.resolve("lexicon.txt"))),
                units,
                List.of());
    }

    Path modelFile() {
        Path file = folder.resolve("small.model");
        if (!Files.exists(file)) {
            Chain units = Chain.parse("monophone:iterations=8,gaussians=100+triphone-tree:iterations=2,gaussians=120");
            syrinx.writeModel(syrinx.train(plan(Chain.parse("mfcc"), units), training()), file);
        }
        return file;
    }

    /** The features that a model gets, by id. An utterance without frames has none. */
    Map<String, Features> features(Model model, List<Utterance> utterances) {
        Map<String, Features> byId = new ConcurrentSkipListMap<>();
        syrinx.computeFeatures(
                model.frontEnd(), Corpus.of(utterances), (utterance, features) -> byId.put(utterance.id(), features));
        return byId;
    }

    /** The bytes of a model's file. */
    byte[] bytesOf(Model model) {
        try {
            return Files.readAllBytes(save(model));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Model savedAndLoaded(Model model) {
        return syrinx.readModel(save(model));
    }

    /** Writes a lattice to a file, and reads it back. */
    Lattice savedAndLoaded(Lattice lattice) {
        List<Lattice> read = new ArrayList<>();
        io(() -> {
            Path own = Files.createTempDirectory(folder, "lattice");
            syrinx.latticeWriter(Spec.named("slf"), own).accept(lattice);
            syrinx.readLattices(LatticeFiles.of(own), read::add);
        });
        return read.get(0);
    }

    /**
     * Returns edge cases: digital silence, a constant level, and speech cut to a few frames, to less than one frame,
     * and to one sample.
     */
    Map<String, Audio> awkwardAudio() {
        float[] speech = syrinx.readAudio(test().utterances().get(0)).samples();
        float[] level = new float[SAMPLE_RATE];
        Arrays.fill(level, 1000);
        Map<String, Audio> all = new TreeMap<>();
        all.put("silence", new Audio(new float[SAMPLE_RATE], SAMPLE_RATE));
        all.put("constant", new Audio(level, SAMPLE_RATE));
        for (int samples : new int[] {1, 100, 420, 800}) {
            int start = speech.length / 2;
            all.put(samples + "-samples", new Audio(Arrays.copyOfRange(speech, start, start + samples), SAMPLE_RATE));
        }
        return all;
    }

    /** Returns {@link #awkwardAudio} as files, each transcribed with a word that it does not contain. */
    List<Utterance> awkwardUtterances() {
        Configured<AudioWriter> wav = syrinx.services().configure(AudioWriter.class, Spec.named("wav"));
        List<Utterance> all = new ArrayList<>();
        awkwardAudio()
                .forEach((name, audio) -> io(() -> {
                    Path file = folder.resolve(name + ".wav");
                    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                        wav.extension().write(wav.options(), audio, out, syrinx.services());
                    }
                    all.add(Utterance.ofFile(file).withWords(List.of("one")));
                }));
        return all;
    }

    @Override
    public void close() {
        syrinx.close();
        Optional.ofNullable(onOneThread).ifPresent(Syrinx::close);
    }

    private Path save(Model model) {
        Path file = folder.resolve("saved.model");
        syrinx.writeModel(model, file);
        return file;
    }

    private static void io(Step step) {
        try {
            step.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private interface Step {
        void run() throws IOException;
    }
}
