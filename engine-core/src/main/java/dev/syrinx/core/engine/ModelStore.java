package dev.syrinx.core.engine;

import dev.syrinx.api.TrainedModel;
import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.cache.Checksums;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.GraphModelSource;
import dev.syrinx.api.format.ModelSource;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.io.OutputFolder;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.lm.Ngrams;
import dev.syrinx.core.base.model.ModelWriter;
import dev.syrinx.core.base.plugin.Registry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;

/** Keeps the recognisers that plugins supply in the cache, in the forms that load fastest. */
record ModelStore(Engine engine, Registry registry) {
    private static final String MODEL = "model";
    private static final String NGRAM = "ngram";

    /** The recogniser that a path names, if it is no file. */
    Optional<TrainedModel> namedBy(Path path) {
        if (!Files.isRegularFile(path)
                && registry.find(GraphModelSource.class, path.toString()).isPresent()) {
            throw new UsageException(
                    path + " comes as a search graph, with no lexicon or tree, so it can only decode and"
                            + " transcribe. Name another model.");
        }
        return Optional.of(path.toString())
                .filter(name -> !Files.isRegularFile(path)
                        && registry.find(ModelSource.class, name).isPresent())
                .map(this::obtain);
    }

    TrainedModel obtain(String name) {
        Spec spec = Spec.named(name);
        ModelSource source =
                engine.services().configure(ModelSource.class, spec).extension();
        Path folder = new Cache(engine.services().cache(), engine.services().reporter())
                .step(key(name), empty -> prepare(source, empty));
        return new TrainedModel(folder.resolve(MODEL), folder.resolve(NGRAM), source.weights(), source.beamScale());
    }

    private CacheKey key(String name) {
        List<Path> jars =
                registry.find(ModelSource.class, name).orElseThrow().plugin().jars();
        try {
            return CacheKey.of(
                    "trained",
                    name,
                    Checksums.key(
                            "code",
                            jars,
                            List.of(
                                    ModelStore.class,
                                    ModelSource.class,
                                    engine.tool(Ngrams.class).getClass())));
        } catch (IOException e) {
            throw SyrinxException.cannotRead(jars.get(0), e);
        }
    }

    private void prepare(ModelSource source, Path folder) throws IOException {
        engine.services()
                .reporter()
                .info("Preparing the model " + source.name() + ", which is done once. " + source.notice());
        Path scratch = Files.createDirectory(folder.resolve("scratch"));
        ModelWriter.write(source.model(scratch, engine.services()), registry, OutputFile.at(folder.resolve(MODEL)));
        try (InputStream ngram = source.openNgram()) {
            Path copy = Files.createTempFile(scratch, NGRAM, "");
            Files.copy(ngram, copy, StandardCopyOption.REPLACE_EXISTING);
            engine.tool(Ngrams.class).compile(copy, folder.resolve(NGRAM));
        }
        OutputFolder.discard(scratch);
    }
}
