package dev.syrinx.api;

import dev.syrinx.api.alignment.AlignedSpeech;
import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.stability.Experimental;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * The engine, with its plugins loaded. It needs {@code engine-core} on the class path at run time, and the JVM flag
 * {@code --add-modules jdk.incubator.vector} to be fast. Thread-safe. Methods throw a {@link SyrinxException} for what
 * the user can mend. An utterance that cannot be used is skipped and reported; it is an error only if none is left.
 *
 * <pre>{@code
 * try (Syrinx syrinx = Syrinx.open(Settings.defaults())) {
 *     Model model = syrinx.train(TrainingPlan.of(syrinx.readLexicon(lexicon), "mfcc", "triphone-tree"),
 *             syrinx.readCorpus(train));
 *     Recognition result = syrinx.decode(DecodingPlan.of("tree", "loop"), model, syrinx.readCorpus(test));
 * }
 * }</pre>
 */
public interface Syrinx extends AutoCloseable {
    /** The version of this API, against which a plugin's {@code Plugin-Requires} is checked. */
    String API_VERSION = "1.1.0";

    /**
     * Loads the plugins: those of {@code dev.syrinx:bundle} or of an installation, whichever is on the class path, and
     * those that the settings name.
     */
    static Syrinx open(Settings settings) {
        return ServiceLoader.load(Provider.class, Syrinx.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("dev.syrinx:engine-core is not on the class path"))
                .open(settings);
    }

    Services services();

    /**
     * Returns a tool that a plugin supplies, as in {@code tool(Experiments.class)}. The interfaces are in
     * {@code dev.syrinx.api.tool}. It can be used until this engine is closed.
     *
     * @throws SyrinxException if no plugin supplies it
     */
    default <T> T tool(Class<T> type) {
        throw new SyrinxException("This engine has no tool " + type.getSimpleName() + ".");
    }

    /** Reads a folder, or a file that lists a corpus, in any layout that a plugin recognises. */
    Corpus readCorpus(Path path);

    /** Whether a path stands for a corpus, as every folder does, and not for one file of audio or text. */
    boolean isCorpus(Path path);

    Lexicon readLexicon(Path file);

    /** Reads transcripts in the format that the file's extension names. */
    List<Transcript> readTranscripts(Path file);

    /** Writes transcripts, whole or not at all, in the format that the file's extension names. */
    void writeTranscripts(List<Transcript> transcripts, Path file);

    /** Reads an utterance as one channel, at the rate that {@link Settings} asks for or else at its own. */
    Audio readAudio(Utterance utterance);

    /** Reads a model file. If there is none, the name of a {@link #trainedModel} stands for that. */
    Model readModel(Path file);

    /** A recogniser that a plugin supplies, such as {@code en-us}. Its first use fills the cache. */
    TrainedModel trainedModel(String name);

    /** Writes a model, whole or not at all. */
    void writeModel(Model model, Path file);

    /**
     * Reads another toolkit's model from its files or folder.
     *
     * @param format such as {@code sphinx}, with any options; empty to go by the content of the files
     * @param lexicon the dictionary, unless it is among those files
     */
    Model importModel(Optional<Spec> format, List<Path> paths, Optional<Path> lexicon);

    /** Writes a model as another toolkit's files, in a folder that must be new or empty. */
    void exportModel(Model model, Spec format, Path folder);

    /**
     * Computes features in this process. Stages that must be fitted are fitted on this corpus.
     *
     * @param sink called once for each usable utterance, from any thread
     */
    List<Skipped> computeFeatures(Chain frontEnd, Corpus corpus, BiConsumer<Utterance, Features> sink);

    /** Computes the features that a model sees. */
    List<Skipped> computeFeatures(FrontEnd frontEnd, Corpus corpus, BiConsumer<Utterance, Features> sink);

    Model train(TrainingPlan plan, Corpus corpus);

    /**
     * Adapts a model to transcribed speech: first with the adapters that it was trained with, then with these. The
     * result is a model for that speaker, which decodes in one pass.
     */
    Model adapt(Model model, List<Spec> adapters, Corpus corpus);

    Recognition decode(DecodingPlan plan, Model model, Corpus corpus);

    /**
     * Decodes, and keeps the lattices.
     *
     * @param sink called once for each utterance that is decoded, from any thread. Only a {@link #latticeWriter} can go
     *     to a cluster; with any other, the work stays here.
     */
    Recognition decode(DecodingPlan plan, Model model, Corpus corpus, Consumer<Lattice> sink);

    /** Prepares a search for long recordings and live audio. */
    Transcriber transcriber(DecodingPlan plan, Model model);

    /**
     * Finds the times of the words and phones of transcripts, however long.
     *
     * @param sink called once for each utterance that is aligned, from any thread
     */
    List<Skipped> align(Model model, Corpus corpus, Trust trust, Consumer<AlignedSpeech> sink);

    /**
     * Reads lattices and N-best lists, holding only a few at a time. A repeated id is an error.
     *
     * @param sink called once for each usable lattice, from any thread
     */
    List<Skipped> readLattices(LatticeFiles files, Consumer<Lattice> sink);

    /** A thread-safe sink that writes each lattice to a file named after it, in a format such as {@code slf}. */
    Consumer<Lattice> latticeWriter(Spec format, Path folder);

    /**
     * Rescores lattices and chooses their words. Only tuning holds all of them in memory, on the workers if there is a
     * cluster.
     */
    Rescored rescore(RescoringPlan plan, LatticeFiles files);

    /**
     * Rescores, and keeps the lattices.
     *
     * @param sink called once for each rescored lattice, which has its final weights, as for {@link #decode}
     */
    Rescored rescore(RescoringPlan plan, LatticeFiles files, Consumer<Lattice> sink);

    @Override
    void close();

    /** How the core makes itself known. Neither plugins nor programs implement it. */
    @Experimental
    interface Provider {
        Syrinx open(Settings settings);
    }
}
