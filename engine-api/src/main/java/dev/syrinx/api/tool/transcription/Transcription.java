package dev.syrinx.api.tool.transcription;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.Transcriber;
import dev.syrinx.api.alignment.AlignedRecording;
import dev.syrinx.api.alignment.AlignedSpeech;
import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Turn;
import dev.syrinx.api.engine.PhraseRecogniser;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.tool.text.Normaliser;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** The tool behind {@link Syrinx#transcriber} and {@link Syrinx#align}. Aligning runs on the executor. Thread-safe. */
public interface Transcription {
    /** Prepares a search for long recordings and live audio. */
    Transcriber transcriber(DecodingPlan plan, Model model);

    /** Cuts recordings and live audio into phrases for a search of any kind. */
    Transcriber transcriber(PhraseRecogniser recogniser);

    /**
     * Finds the times of the words and phones of transcripts.
     *
     * @param sink called once for each utterance that is aligned, from any thread
     */
    List<Skipped> align(Model model, Corpus corpus, Trust trust, Consumer<AlignedSpeech> sink);

    /**
     * The same, into files. On a cluster the workers write them.
     *
     * @param corrections pronunciations that add to the model's, or replace them word by word. Guesses are learned from
     *     the model's alone.
     */
    List<Skipped> align(Model model, Optional<Lexicon> corrections, Corpus corpus, Trust trust, AlignmentFiles files);

    /** The same, with the text as it was written, and with the {@link Turn}s of each recording joined. */
    List<Skipped> alignRecordings(Model model, Corpus corpus, Trust trust, Consumer<AlignedRecording> sink);

    /**
     * Replaces each transcript by the words that are spoken. Where some text has several readings, the audio chooses.
     *
     * @param aligner gives a model to choose with. It is called only if there is a choice, and gets the corpus in its
     *     likeliest readings.
     */
    Corpus normalise(Corpus corpus, Normaliser normaliser, Function<Corpus, Model> aligner);

    /**
     * The same for training. The aligner is the model to start from, or else monophones that are trained for it.
     * Without a lexicon or a model, each transcript gets its likeliest reading.
     */
    Corpus normalise(Corpus corpus, TrainingPlan.Start start, Optional<Lexicon> lexicon);

    /** The phones that were said, with their times and without pauses, in each utterance that can be aligned. */
    List<Transcript> phonesOf(Corpus corpus, Model model);
}
