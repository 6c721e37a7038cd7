package dev.syrinx.core.run.engine;

import dev.syrinx.api.TrainedModel;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.ModelSource;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.core.base.cache.Cache;
import dev.syrinx.core.base.cache.Checksums;
import dev.syrinx.core.base.cache.Key;
import dev.syrinx.core.base.files.OutputFile;
import dev.syrinx.core.base.files.OutputFolder;
import dev.syrinx.core.base.model.ModelWriter;
import dev.syrinx.core.base.plugin.Registry;
import dev.syrinx.core.search.lm.NgramFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;

/** Keeps the recognisers that plugins supply in the cache, in the forms that load fastest. */
record ModelStore(Registry registry, Services services) {
    private static final String MODEL = "model";
    private static final String NGRAM = "ngram";

    /** The recogniser that a path names, if it is no file. */
    Optional<TrainedModel> namedBy(Path path) {
        return Optional.of(path.toString())
                .filter(name -> !Files.isRegularFile(path)
                        && registry.find(ModelSource.class, name).isPresent())
                .map(this::obtain);
    }

    TrainedModel obtain(String name) {
        Spec spec = Spec.named(name);
        ModelSource source = services.configure(ModelSource.class, spec).extension();
        Path folder = new Cache(services.cache()).step(key(name), empty -> prepare(source, empty));
        return new TrainedModel(folder.resolve(MODEL), folder.resolve(NGRAM), source.weights(), source.beamScale());
    }

    private Key key(String name) {
        List<Path> jars =
                registry.find(ModelSource.class, name).orElseThrow().plugin().jars();
        try {
            return Key.of("trained", name, Checksums.key("code", jars, List.of(ModelStore.class, ModelSource.class)));
        } catch (IOException e) {
            throw SyrinxException.cannotRead(jars.get(0), e);
        }
    }

    private void prepare(ModelSource source, Path folder) throws IOException {
        services.reporter().info("Preparing the model " + source.name() + ", which is done once. " + source.notice());
        Path scratch = Files.createDirectory(folder.resolve("scratch"));
        ModelWriter.write(source.model(scratch, services), registry, OutputFile.at(folder.resolve(MODEL)));
        try (InputStream ngram = source.openNgram()) {
            Path copy = Files.createTempFile(scratch, NGRAM, "");
            Files.copy(ngram, copy, StandardCopyOption.REPLACE_EXISTING);
            NgramFiles.compile(copy, folder.resolve(NGRAM), services);
        }
        OutputFolder.discard(scratch);
    }
}
