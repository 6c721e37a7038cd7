package dev.syrinx.plugins.ngram;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.NgramReader;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.io.UnpackedStream;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.ngram.storage.Workspace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads an n-gram from whatever holds it: ARPA text, a plugin's format, or the compiled form. The content decides. */
final class NgramFiles {
    /** A smaller file is read about as soon as its compiled form is found. */
    private static final long MIN_CACHED_BYTES = 1_000_000;

    private NgramFiles() {}

    /** The file may be gzipped, or a pipe. A large one is kept compiled in the cache. */
    static NgramModel read(Path file, Services services) {
        return read(file, services, Runtime.getRuntime().maxMemory());
    }

    /** Behaves as if the heap had {@code heapBytes}. */
    static NgramModel read(Path file, Services services, long heapBytes) {
        try (UnpackedStream content = UnpackedStream.open(file)) {
            if (CompiledNgram.recognises(content.peek(NgramReader.HEAD_BYTES))) {
                return readCompiled(file, heapBytes);
            }
            if (!Files.isRegularFile(file) || Files.size(file) < MIN_CACHED_BYTES) {
                return parse(file, content, services, new Workspace(services.cache(), heapBytes), services.reporter());
            }
            return new NgramCache(
                            file, (space, reporter) -> parse(file, services, space, reporter), services, heapBytes)
                    .load();
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file, e);
        }
    }

    private static NgramModel readCompiled(Path file, long heapBytes) {
        String remedy = ". Use the original language model.";
        try {
            return CompiledNgram.read(file, heapBytes, () -> {
                        throw new FatalException("Cannot read " + file + ": it is damaged" + remedy);
                    })
                    .model();
        } catch (IOException e) {
            throw new SyrinxException("Cannot read " + file + ": " + e.getMessage() + remedy);
        }
    }

    /** Turns one file into the other form, and keeps nothing in the cache. Warnings are only details. */
    static void compile(Path original, Path file, Services services) {
        try (Workspace space = Workspace.of(services)) {
            compile(
                    parse(
                            original,
                            services,
                            space,
                            (level, message) -> services.reporter().detail(message)),
                    file);
        }
    }

    /** Writes the form that {@link #read} loads fastest. Another release may refuse it, so keep the original. */
    static void compile(NgramModel model, Path file) {
        OutputFile.at(file).write(new CompiledNgram(model, List.of())::write);
    }

    private static NgramModel parse(Path file, Services services, Workspace space, Reporter reporter) {
        try (UnpackedStream content = UnpackedStream.open(file)) {
            return parse(file, content, services, space, reporter);
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file, e);
        }
    }

    private static NgramModel parse(
            Path file, UnpackedStream content, Services services, Workspace space, Reporter reporter)
            throws IOException {
        byte[] head = content.peek(NgramReader.HEAD_BYTES);
        for (NgramReader format : services.extensions(NgramReader.class)) {
            if (format.recognises(head)) {
                NgramEntries entries = new NgramEntries(space);
                int order = format.read(file, content, entries, reporter);
                return entries.toModel(order, warning -> reporter.warn(file + ": " + warning));
            }
        }
        refuseKnownBinaries(file, new String(head, StandardCharsets.ISO_8859_1));
        return ArpaReader.read(TextReader.of(file, content, reporter), space, reporter);
    }

    private static void refuseKnownBinaries(Path file, String head) {
        if (head.startsWith("Darpa Trigram LM", Integer.BYTES)) {
            throw new SyrinxException(file + " is in Sphinx's old DMP format, which is not read. Convert it with"
                    + " 'sphinx_lm_convert -i IN -o OUT.lm.bin'.");
        }
        if (head.startsWith("SYRINX-LSTM")) {
            throw new SyrinxException(file + " is an LSTM, and an n-gram is needed here. Decode with an n-gram and"
                    + " --lattices, and then use 'syrinx rescore --with lstm:lm=" + file + "'.");
        }
        if (head.startsWith("mmap lm ")) {
            throw new SyrinxException(
                    file + " is a KenLM binary, which is not read. Give the ARPA file that it was built from.");
        }
    }
}
