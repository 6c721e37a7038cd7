package dev.syrinx.core.base.plugin;

import dev.syrinx.api.cluster.Executor;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.engine.JobReader;
import dev.syrinx.api.engine.ToolExtension;
import dev.syrinx.api.format.AudioReader;
import dev.syrinx.api.format.AudioWriter;
import dev.syrinx.api.format.CorpusReader;
import dev.syrinx.api.format.CorpusSource;
import dev.syrinx.api.format.FeatureReader;
import dev.syrinx.api.format.FeatureWriter;
import dev.syrinx.api.format.GraphModelSource;
import dev.syrinx.api.format.LanguageModelReader;
import dev.syrinx.api.format.LatticeReader;
import dev.syrinx.api.format.LatticeWriter;
import dev.syrinx.api.format.LexiconFormat;
import dev.syrinx.api.format.ModelExporter;
import dev.syrinx.api.format.ModelImporter;
import dev.syrinx.api.format.ModelSource;
import dev.syrinx.api.format.NgramReader;
import dev.syrinx.api.format.Resampler;
import dev.syrinx.api.format.TierWriter;
import dev.syrinx.api.format.TranscriptFormat;
import dev.syrinx.api.frontend.FrontEndExtension;
import dev.syrinx.api.frontend.Survey;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.pass.Pass;
import dev.syrinx.api.quality.QualityMeasure;
import dev.syrinx.api.rescoring.OnDemandExtension;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.api.training.Adapter;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.api.unit.UnitModelReader;
import java.util.Arrays;
import java.util.Optional;

/** The extension points. A name must be unique within its kind. */
public enum ExtensionKind {
    FRONT_END("front end", FrontEndExtension.class),
    TRAINING_STAGE("unit model", TrainingStage.class),
    ADAPTER("adapter", Adapter.class),
    DECODER("decoder", DecoderExtension.class),
    LANGUAGE_MODEL("language model", LanguageModelExtension.class),
    ON_DEMAND_MODEL("on-demand language model", OnDemandExtension.class),
    RESCORER("rescorer", RescorerExtension.class),
    SCORER("scorer", ScorerExtension.class),
    QUALITY_MEASURE("quality measure", QualityMeasure.class),
    TOOL("tool", ToolExtension.class),
    EXECUTOR("executor", Executor.class),
    CORPUS_SOURCE("corpus", CorpusSource.class),
    MODEL_SOURCE("trained model", ModelSource.class),
    GRAPH_MODEL_SOURCE("graph model", GraphModelSource.class),
    MODEL_IMPORTER("model importer", ModelImporter.class),
    MODEL_EXPORTER("model exporter", ModelExporter.class),
    AUDIO_READER("audio reader", AudioReader.class),
    AUDIO_WRITER("audio writer", AudioWriter.class),
    RESAMPLER("resampler", Resampler.class),
    CORPUS_READER("corpus reader", CorpusReader.class),
    LEXICON_FORMAT("lexicon format", LexiconFormat.class),
    TRANSCRIPT_FORMAT("transcript format", TranscriptFormat.class),
    TIER_WRITER("tier writer", TierWriter.class),
    FEATURE_WRITER("feature writer", FeatureWriter.class),
    FEATURE_READER("feature reader", FeatureReader.class),
    NGRAM_READER("n-gram reader", NgramReader.class),
    LANGUAGE_MODEL_READER("language model reader", LanguageModelReader.class),
    LATTICE_READER("lattice reader", LatticeReader.class),
    LATTICE_WRITER("lattice writer", LatticeWriter.class),
    UNIT_MODEL_READER("unit model reader", UnitModelReader.class),
    PASS("training pass", Pass.class),
    SURVEY("survey", Survey.class),
    JOB_READER("job reader", JobReader.class);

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
