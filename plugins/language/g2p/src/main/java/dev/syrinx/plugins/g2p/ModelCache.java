package dev.syrinx.plugins.g2p;

import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.cache.Checksums;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.Pronunciation;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * Keeps the model of each lexicon, under the lexicon's content. The English model comes this way too. Learning it takes
 * a few seconds once, whereas shipping it would add tens of megabytes to the download and those seconds to every build.
 */
record ModelCache(Cache cache, Reporter reporter, WorkerThreads workers) {
    private static final String MODEL = "model";

    /** The model of a lexicon, or empty if nothing can be learned from it. */
    Optional<JointModel> modelOf(Lexicon lexicon) {
        CacheKey key = keyOf(lexicon);
        Optional<Path> kept = cache.find(key);
        if (kept.isPresent()) {
            return Optional.of(JointModel.read(kept.get().resolve(MODEL)));
        }
        List<Sample> samples = Sample.allOf(lexicon);
        List<String> phones = lexicon.phones().names();
        if (!CrossValidation.isLearnable(samples, phones)) {
            reporter.info("No pronunciations are guessed: the lexicon is too small to learn from,"
                    + " or its phones do not follow its spelling.");
            return Optional.empty();
        }
        reporter.info("Learning pronunciations from the lexicon, which is done once.");
        JointModel model = JointModel.train(samples, phones, workers);
        try {
            cache.step(key, folder -> model.write(OutputFile.at(folder.resolve(MODEL))));
        } catch (SyrinxException e) {
            reporter.warn("Pronunciations will have to be learned again next time. " + e.getMessage());
        }
        return Optional.of(model);
    }

    /** Uses a 64-bit FNV hash, since SHA-256 of a large lexicon would take a cold JVM longer than loading the model. */
    private static CacheKey keyOf(Lexicon lexicon) {
        long hash = mix(0xcbf29ce484222325L, String.join(" ", lexicon.phones().names()));
        for (int id = 0; id < lexicon.vocabulary().size(); id++) {
            String word = lexicon.vocabulary().word(id);
            for (Pronunciation way : lexicon.pronunciations(id)) {
                hash = mix(mix(hash, word), Sample.isWord(word, way) ? -1 : -2);
                for (int i = 0; i < way.length(); i++) {
                    hash = mix(hash, way.phone(i));
                }
            }
        }
        try {
            String code =
                    Checksums.key("code", List.of(), List.of(ModelCache.class)).digest();
            return new CacheKey("pronunciations", HexFormat.of().toHexDigits(hash) + code.substring(code.length() / 2));
        } catch (IOException e) {
            throw SyrinxException.cannotRead(Checksums.codeOf(ModelCache.class), e);
        }
    }

    private static long mix(long hash, String text) {
        long mixed = mix(hash, -text.length());
        for (int i = 0; i < text.length(); i++) {
            mixed = mix(mixed, text.charAt(i));
        }
        return mixed;
    }

    private static long mix(long hash, int value) {
        return (hash ^ value) * 0x100000001b3L;
    }
}
