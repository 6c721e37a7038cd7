package dev.syrinx.api.engine;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.Rescored;
import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.Settings;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.TrainedModel;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.format.CorpusReader;
import dev.syrinx.api.format.TranscriptFormat;
import dev.syrinx.api.format.TranscriptSegment;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.job.Scheduler;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.training.Iteration;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/**
 * {@link Syrinx} with the finer steps that tools are built from. The bundled tools and the command line use nothing
 * else. Only the core implements this interface and those that its methods return, so they may gain methods.
 * Thread-safe.
 */
public interface Engine extends Syrinx {
    /** Opens an engine as {@link Syrinx#open} does. */
    static Engine open(Settings settings) {
        return (Engine) Syrinx.open(settings);
    }

    /** Those that it was opened with. */
    Settings settings();

    /** What it loaded. */
    Plugins plugins();

    /** Reads audio. */
    AudioInput audio();

    /** Checks and runs front ends. */
    FrontEnds frontEnds();

    /** Where jobs run. The first call connects to the executor of the settings. The engine closes it. */
    Scheduler scheduler();

    /** Sends a model to the workers of a job. */
    Codec<Model> modelCodec();

    /** Prepares a model for scoring and aligning. */
    ForcedAligner aligner(Model model);

    /** Prepares a search, so that a fault in the plan is found before any audio is read. */
    Recogniser recogniser(DecodingPlan plan, Model model);

    /** The CPU time that this process has not spent itself: a cluster's, and what the feature cache has saved. */
    double externalCpuSeconds();

    /** The format that reads a corpus folder or list. */
    CorpusReader layoutOf(Path corpus);

    /** The recogniser that a plugin supplies under this name; empty if there is none, or a file has the name. */
    Optional<TrainedModel> trainedModelNamedBy(Path path);

    /** Whether a file begins as a model does. */
    boolean isModel(Path file);

    /** Reads the header of a model file, or of a {@link #trainedModel} by that name. */
    ModelHeader readModelHeader(Path file);

    /** Throws what {@link #train} would for a chain of stages that cannot work. It reads no audio. */
    void checkTraining(TrainingPlan plan, Corpus corpus);

    /** Trains a model on transcripts that are normalised already, and tells {@code curve} of each iteration. */
    Model train(TrainingPlan plan, Corpus corpus, Consumer<Iteration> curve);

    /** The format of transcripts that a file's name chooses. */
    TranscriptFormat transcriptFormat(Path file);

    /** Reads what {@link #readTranscripts} does, with the channels, speakers and alternatives that the file has. */
    List<TranscriptSegment> readSegments(Path file);

    /** By id, the channel that is read of each utterance of a corpus, counted from 1; also 1 for a mix of all. */
    ToIntFunction<String> channels(Corpus corpus);

    /** Writes as {@link #writeTranscripts(List, Path)} does, and names these {@link #channels} where the format can. */
    void writeTranscripts(List<Transcript> transcripts, ToIntFunction<String> channels, Path file);

    /** Whether a file begins as lattices of some format do. */
    boolean isLattice(Path file);

    /** Lists files of lattices, for one pass over them. A wrong path fails here. */
    LatticeInput openLattices(LatticeFiles files);

    /**
     * Rescores as {@link #rescore(RescoringPlan, LatticeFiles, Consumer)} does.
     *
     * @param finalWeights replace each lattice's own once the rescorers have run, unless the plan tunes them
     */
    Rescored rescore(RescoringPlan plan, Optional<Weights> finalWeights, LatticeInput input, Consumer<Lattice> sink);

    /**
     * How a model file was written.
     *
     * @param writers the id and version of each plugin that wrote a section
     */
    record ModelHeader(int formatVersion, List<String> writers) {
        public ModelHeader {
            writers = List.copyOf(writers);
        }
    }
}
