package dev.syrinx.core.run.output;

import dev.syrinx.api.alignment.AlignedSpeech;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.extension.Services;
import dev.syrinx.core.base.files.TextFormats;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A file of transcripts for each tier of all the alignments, such as {@code DIR/words.ctm}.
 *
 * @param files in one folder: for the words, the phones, and perhaps the states
 */
public record JointTiers(List<Path> files) {
    public Path folder() {
        return Objects.requireNonNull(files.get(0).toAbsolutePath().getParent());
    }

    /** What an utterance has in each of the files. */
    public List<Transcript> transcriptsOf(AlignedSpeech speech) {
        return TierFiles.tiersOf(speech, true).subList(0, files.size()).stream()
                .map(tier -> new Transcript(speech.id(), tier.intervals()))
                .toList();
    }

    /** Writes what {@code aligning} hands to its sink, from any thread, and gives its result. */
    public <R> R write(Function<Consumer<AlignedSpeech>, R> aligning, Services services) {
        Map<String, List<Transcript>> byId = new ConcurrentSkipListMap<>();
        R result = aligning.apply(speech -> byId.put(speech.id(), transcriptsOf(speech)));
        IntStream.range(0, files.size())
                .forEach(tier -> new TextFormats(services)
                        .writeTranscripts(
                                byId.values().stream()
                                        .map(tiers -> tiers.get(tier))
                                        .toList(),
                                files.get(tier)));
        return result;
    }
}
