package dev.syrinx.plugins.ngram;

import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.NgramReader;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.ngram.storage.Ints;
import dev.syrinx.plugins.ngram.storage.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one file's n-gram compiled. The cache only saves time: whatever is wrong with it, the file is read instead.
 * That holds even if a mapped entry proves damaged in the middle of a run, since compiling gives the same arrays every
 * time.
 */
final class NgramCache {
    static final String COMPILED = "compiled" + Cache.SELF_CHECKING;

    /** Stands for the file at the start of a kept warning, since the same content may come under another name. */
    private static final String FILE = "\0";

    /** A larger file takes a noticeable time to checksum, and seconds to compile. */
    private static final long LARGE_BYTES = 64 << 20;

    private final Path file;
    private final Reading reading;
    private final Path folder;
    private final long heapBytes;
    private final Cache cache;
    private final Reporter reporter;
    private final ContentKey content;
    private final CacheKey key;
    private volatile @Nullable List<Ints> repaired;

    /** Parses the original file. */
    @FunctionalInterface
    interface Reading {
        NgramModel read(Workspace space, Reporter reporter);
    }

    NgramCache(Path file, Reading reading, Services services, long heapBytes) throws IOException {
        this.file = file;
        this.reading = reading;
        this.heapBytes = heapBytes;
        folder = services.cache();
        reporter = services.reporter();
        cache = new Cache(folder, reporter);
        List<Class<?>> readers = new ArrayList<>(List.of(NgramCache.class, NgramReader.class));
        services.extensions(NgramReader.class).forEach(format -> readers.add(format.getClass()));
        content = new ContentKey(file, readers, cache, LARGE_BYTES, Clock.systemUTC());
        key = content.key();
    }

    /** Returns the cached model and repeats the warnings of its first reading; or else reads and caches it. */
    NgramModel load() {
        return new Attempt(false).run();
    }

    private List<Ints> replacement() {
        List<Ints> arrays = repaired;
        return arrays != null ? arrays : repair();
    }

    private synchronized List<Ints> repair() {
        if (repaired == null) {
            try {
                repaired = new Attempt(true).run().arrays();
            } catch (SyrinxException e) {
                // Any other exception would pass for one bad utterance.
                throw new FatalException(
                        "The compiled form of " + file + " is damaged, and cannot be made again. " + e.getMessage());
            }
        }
        return repaired;
    }

    /** One visit to the cache. It compiles under the entry's lock, so that other runs wait and share the result. */
    private final class Attempt {
        /** A repair checks every block, since another run may or may not have replaced the entry by now. */
        private final boolean isRepair;

        private final Workspace space = new Workspace(folder, heapBytes);
        private final List<String> warnings = new ArrayList<>();
        private boolean parsing;
        private @Nullable NgramModel parsed;
        private @Nullable CompiledNgram opened;

        Attempt(boolean isRepair) {
            this.isRepair = isRepair;
        }

        NgramModel run() {
            try {
                Path entry = cache.step(key, this::opens, this::fill);
                if (opened == null && !opens(entry)) {
                    throw new SyrinxException(entry + " cannot be read back.");
                }
            } catch (SyrinxException e) {
                if (parsing) {
                    space.close();
                    throw e;
                }
                NgramModel model = parsed != null ? parsed : parse();
                reporter.warn(file + " will be as slow to read next time. " + e.getMessage());
                return model;
            }
            space.close();
            CompiledNgram compiled = Objects.requireNonNull(opened);
            if (parsed == null && !isRepair) {
                compiled.warnings()
                        .forEach(warning -> reporter.warn(withStartReplaced(warning, FILE, file.toString())));
            }
            return compiled.model();
        }

        private boolean opens(Path entry) {
            try {
                CompiledNgram compiled =
                        CompiledNgram.read(entry.resolve(COMPILED), heapBytes, NgramCache.this::replacement);
                opened = !isRepair || compiled.model().arrays().stream().allMatch(Ints::isSound) ? compiled : null;
                return opened != null;
            } catch (IOException e) {
                return false;
            }
        }

        private void fill(Path entry) {
            NgramModel model = parse();
            // A file that was rewritten meanwhile must not be kept under its old key.
            if (!isRepair) {
                requireUnchanged();
            }
            OutputFile.at(entry.resolve(COMPILED)).write(new CompiledNgram(model, warnings)::write);
        }

        private NgramModel parse() {
            parsing = true;
            if (file.toFile().length() >= LARGE_BYTES) {
                reporter.info("Compiling " + file + ", which is done once.");
            }
            NgramModel model = reading.read(space, this::hear);
            if (isRepair) {
                requireUnchanged();
            }
            parsing = false;
            parsed = model;
            return model;
        }

        private void hear(Reporter.Level level, String message) {
            if (!isRepair) {
                reporter.report(level, message);
            }
            if (level == Reporter.Level.WARNING) {
                warnings.add(withStartReplaced(message, file.toString(), FILE));
            }
        }

        private void requireUnchanged() {
            try {
                if (!key.equals(content.key())) {
                    throw new SyrinxException(file + " has changed during this run.");
                }
            } catch (IOException e) {
                throw SyrinxException.cannotRead(file, e);
            }
        }
    }

    private static String withStartReplaced(String text, String start, String replacement) {
        return text.startsWith(start) ? replacement + text.substring(start.length()) : text;
    }
}
