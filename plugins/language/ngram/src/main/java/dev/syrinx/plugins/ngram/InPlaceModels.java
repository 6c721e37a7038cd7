package dev.syrinx.plugins.ngram;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.LanguageModelReader;
import dev.syrinx.api.format.NgramReader;
import dev.syrinx.api.io.UnpackedStream;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Tells the files that a {@link LanguageModelReader} opens from those that {@link NgramFiles} reads. */
final class InPlaceModels {
    private InPlaceModels() {}

    static Optional<LanguageModelReader> readerOf(Path file, Services services) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (UnpackedStream content = UnpackedStream.open(file)) {
            byte[] head = content.peek(NgramReader.HEAD_BYTES);
            return services.extensions(LanguageModelReader.class).stream()
                    .filter(reader -> reader.recognises(head))
                    .findFirst();
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file, e);
        }
    }

    /** Reads a model that is to be changed or written again. */
    static NgramModel readThrough(Path file, Services services) {
        if (readerOf(file, services).isPresent()) {
            throw new SyrinxException(file + " can be used as it is, but not changed or converted. Give the ARPA file"
                    + " that it was made from.");
        }
        return NgramFiles.read(file, services);
    }
}
