package dev.syrinx.core.frontend;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import java.util.List;
import java.util.Map;

/** The features of the usable utterances of a corpus. Thread-safe. Closing it frees their disk space. */
public final class FeatureSet implements AutoCloseable {
    private final List<FrontEnd.Link> links;
    private final List<Utterance> utterances;
    private final Map<String, Speaker> speakers;
    private final FeatureFile file;
    private final boolean ownsFile;

    FeatureSet(
            List<FrontEnd.Link> links,
            List<Utterance> utterances,
            Map<String, Speaker> speakers,
            FeatureFile file,
            boolean ownsFile) {
        this.ownsFile = ownsFile;
        this.links = List.copyOf(links);
        this.utterances = List.copyOf(utterances);
        this.speakers = Map.copyOf(speakers);
        this.file = file;
    }

    /** The stages that made the features, with what they learned. */
    public List<FrontEnd.Link> links() {
        return links;
    }

    /** At least one, in order of id. */
    public List<Utterance> utterances() {
        return utterances;
    }

    /** Those of the given utterances that have features here. */
    public List<Utterance> among(List<Utterance> wanted) {
        return wanted.stream()
                .filter(utterance -> file.contains(utterance.id()))
                .toList();
    }

    /** Some of the utterances, for as long as this set is open. Closing the result frees nothing. */
    public FeatureSet lend(List<FrontEnd.Link> theirLinks, List<Utterance> wanted) {
        return new FeatureSet(theirLinks, among(wanted), speakers, file, false);
    }

    /** Reads an utterance's features, which have at least one frame, from disk. */
    public Features features(Utterance utterance) {
        return file.get(utterance.id());
    }

    public Speaker speaker(Utterance utterance) {
        return speakers.getOrDefault(utterance.id(), Speaker.UNADAPTED);
    }

    public int frames(Utterance utterance) {
        return file.frames(utterance.id());
    }

    public int dimension() {
        return file.dimension(utterances.get(0).id());
    }

    public double seconds(Utterance utterance) {
        return file.seconds(utterance.id());
    }

    /** The length of all the audio. */
    public double seconds() {
        return utterances.stream().mapToDouble(this::seconds).sum();
    }

    FeatureFile file() {
        return file;
    }

    @Override
    public void close() {
        if (ownsFile) {
            file.close();
        }
    }
}
