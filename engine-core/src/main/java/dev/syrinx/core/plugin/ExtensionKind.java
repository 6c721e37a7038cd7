package dev.syrinx.core.plugin;

import dev.syrinx.api.cluster.Executor;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.format.AudioFormat;
import dev.syrinx.api.format.AudioWriter;
import dev.syrinx.api.format.CorpusFormat;
import dev.syrinx.api.format.CorpusSource;
import dev.syrinx.api.format.FeatureFormat;
import dev.syrinx.api.format.FeatureReader;
import dev.syrinx.api.format.LatticeReader;
import dev.syrinx.api.format.LatticeWriter;
import dev.syrinx.api.format.LexiconFormat;
import dev.syrinx.api.format.ModelExporter;
import dev.syrinx.api.format.ModelImporter;
import dev.syrinx.api.format.ModelSource;
import dev.syrinx.api.format.NgramFormat;
import dev.syrinx.api.format.Resampler;
import dev.syrinx.api.format.TierFormat;
import dev.syrinx.api.format.TranscriptFormat;
import dev.syrinx.api.frontend.FrontEndExtension;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.pass.Pass;
import dev.syrinx.api.quality.QualityMeasure;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.api.training.Adapter;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.api.unit.UnitModelFormat;
import java.util.Arrays;
import java.util.Optional;

/** The extension points. A name must be unique within its kind. */
public enum ExtensionKind {
    FRONT_END("front end", FrontEndExtension.class),
    TRAINING_STAGE("unit model", TrainingStage.class),
    ADAPTER("adapter", Adapter.class),
    DECODER("decoder", DecoderExtension.class),
    LANGUAGE_MODEL("language model", LanguageModelExtension.class),
    RESCORER("rescorer", RescorerExtension.class),
    SCORER("scorer", ScorerExtension.class),
    QUALITY_MEASURE("quality measure", QualityMeasure.class),
    EXECUTOR("executor", Executor.class),
    CORPUS_SOURCE("corpus", CorpusSource.class),
    MODEL_SOURCE("trained model", ModelSource.class),
    MODEL_IMPORTER("model importer", ModelImporter.class),
    MODEL_EXPORTER("model exporter", ModelExporter.class),
    AUDIO_FORMAT("audio format", AudioFormat.class),
    AUDIO_WRITER("audio writer", AudioWriter.class),
    RESAMPLER("resampler", Resampler.class),
    CORPUS_FORMAT("corpus format", CorpusFormat.class),
    LEXICON_FORMAT("lexicon format", LexiconFormat.class),
    TRANSCRIPT_FORMAT("transcript format", TranscriptFormat.class),
    TIER_FORMAT("tier format", TierFormat.class),
    FEATURE_FORMAT("feature format", FeatureFormat.class),
    FEATURE_READER("feature reader", FeatureReader.class),
    NGRAM_FORMAT("n-gram format", NgramFormat.class),
    LATTICE_READER("lattice reader", LatticeReader.class),
    LATTICE_WRITER("lattice writer", LatticeWriter.class),
    UNIT_MODEL_FORMAT("unit model format", UnitModelFormat.class),
    PASS("training pass", Pass.class);

    private final String label;
    private final Class<?> extensionPoint;

    ExtensionKind(String label, Class<?> extensionPoint) {
        this.label = label;
        this.extensionPoint = extensionPoint;
    }

    /** The kind of an extension's class, or of an extension point. */
    static Optional<ExtensionKind> of(Class<?> type) {
        return Arrays.stream(values())
                .filter(kind -> kind.extensionPoint.isAssignableFrom(type))
                .findFirst();
    }

    /** What users call it. */
    public String label() {
        return label;
    }
}
